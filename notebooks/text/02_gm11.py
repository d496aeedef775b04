# %% [markdown] slideshow={"slide_type": "slide"}
# # 02 · GM(1,1)
#
# In 2019 Jiangmei Duan published a forecast: in 2027, Chongqing will have **5,110,300** people aged 65 or over. It rests on the ten numbers of the last chapter and nothing else.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import pandas as pd

import greylab as gl
from greylab.show import axes, draw, live, slider

chongqing = gl.load("chongqing")["aged_65_plus"]
printed = gl.published("duan2019_tables3_4")
PEOPLE = "Aged 65+ (10,000 people)"

# %%
ax = axes(PEOPLE)
draw(ax, chongqing, "observed")
draw(ax, printed["aged_65_plus"].loc[2018:], "printed", "Duan's forecast")


# %% [markdown]
# Where does 511.03 come from? And look at the join. The data have risen every year, yet the forecast for 2018 is *lower* than the observation for 2017. Is that a misprint?
#
# By the end of this chapter you will have written the model, **GM(1,1)**, from a blank cell, matched Duan's tables to the last digit, and explained the dip. The name stands for a **G**rey **M**odel with a **1**st-order differential equation in **1** variable.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 1: a law for the running total
#
# In chapter 01 we found that under steady growth, each year's value is a straight-line function of the running total $X$. A year's value is also the amount by which $X$ rises in that year. So *the rate at which $X$ rises is a straight-line function of $X$*. Treat time as a continuous variable $t$, and that sentence becomes
#
# $$\frac{dX}{dt} + aX = b.$$
#
# This is the **whitening equation**: it replaces the grey system with a white one, whose law we know. The **development coefficient** $a$ sets the growth, and the **grey input** $b$ sets the level. Mind the sign. Since $dX/dt = b - aX$, a *negative* $a$ means growth.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 2: from a derivative to yearly data
#
# We cannot observe a derivative. So integrate the equation over one year, from $k-1$ to $k$:
#
# $$X(k) - X(k-1) + a \int_{k-1}^{k} X(t)\,dt = b.$$
#
# The first two terms make $x(k)$, which we know. The integral is the area under $X$ during the year, and we know $X$ only at the two ends. Join them with a straight line and the area is a trapezium of width one:
#
# $$z(k) = \frac{X(k-1) + X(k)}{2}.$$
#
# This is the **background value**. With $z(k)$ in place of the integral, we have one equation for each year after the first:
#
# $$x(k) = -a\,z(k) + b, \qquad k = 2, \dots, n.$$
#
# Take four numbers that grow by half each year.
#
# | $k$ | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|
# | $x(k)$ | 8 | 12 | 18 | 27 |
# | $X(k)$ | 8 | 20 | 38 | 65 |
# | $z(k)$ | | 14 | 29 | 51.5 |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 3: find a and b
#
# The table gives three equations in two unknowns:
#
# $$12 = -14a + b, \qquad 18 = -29a + b, \qquad 27 = -51.5a + b.$$
#
# Subtracting the first from the second gives $6 = -15a$, so $a = -0.4$ and $b = 6.4$. The third agrees, because these numbers were made to grow steadily. Real data will not agree, so we choose the $a$ and $b$ that minimise the sum of the squared misses. That is ordinary least squares, for a line with slope $-a$ and intercept $b$. Papers write it with matrices:
#
# $$B = \begin{bmatrix} -z(2) & 1 \\ \vdots & \vdots \\ -z(n) & 1 \end{bmatrix}, \qquad Y = \begin{bmatrix} x(2) \\ \vdots \\ x(n) \end{bmatrix}, \qquad \begin{bmatrix} a \\ b \end{bmatrix} = (B^\top B)^{-1} B^\top Y.$$
#
# Note that $Y$ starts at $x(2)$, because there is no $z(1)$. Duan's text starts it at $x(1)$, which would leave $Y$ one row longer than $B$. The paper's results follow the version here.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 4: solve the equation
#
# The total stands still when $X = b/a$, so measure the distance from there: let $D = X - b/a$. Then
#
# $$\frac{dD}{dt} = b - aX = -aD,$$
#
# and a quantity that changes in proportion to itself is an exponential: $D(t) = D(1)\,e^{-a(t-1)}$. We start the curve at the first observation, so $D(1) = x(1) - b/a$. Adding $b/a$ back and putting $t = k+1$ gives the **time response**:
#
# $$\hat X(k+1) = \left(x(1) - \frac{b}{a}\right) e^{-ak} + \frac{b}{a}, \qquad k = 0, 1, 2, \dots$$
#
# The hat marks a value from the model. For our four numbers $b/a = -16$, so $\hat X(k+1) = 24\,e^{0.4k} - 16$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 5: restore
#
# Take differences, $\hat x(k) = \hat X(k) - \hat X(k-1)$, and keep going past the data.
#
# | $k$ | 1 | 2 | 3 | 4 | 5 |
# |---|---|---|---|---|---|
# | $\hat X(k)$ | 8 | 19.80 | 37.41 | 63.68 | 102.87 |
# | $\hat x(k)$ | 8 | 11.80 | 17.61 | 26.27 | **39.19** |
# | $x(k)$ | 8 | 12 | 18 | 27 | |
#
# The forecast is 39.19. You might have said $27 \times 1.5 = 40.5$, and you would be right. We shall come back to that.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it
#
# Steps 2 and 3 make one function, and steps 4 and 5 another.

# %%
def estimate(x):
    X = np.cumsum(x)
    z = (X[:-1] + X[1:]) / 2
    B = np.column_stack([-z, np.ones(len(z))])
    a, b = np.linalg.lstsq(B, x[1:])[0]
    return a, b


# %%
def predict(first, a, b, length):
    k = np.arange(length)
    X_hat = (first - b / a) * np.exp(-a * k) + b / a
    return np.diff(X_hat, prepend=0)


a, b = estimate([8, 12, 18, 27])
print(f"a = {a:.2f}, b = {b:.2f}, values", predict(8, a, b, 5).round(2))

# %% [markdown]
# That matches the work by hand. Now for Chongqing: ten fitted years and ten more, beside Duan's Tables 3 and 4.

# %% slideshow={"slide_type": "slide"}
observed = chongqing.to_numpy()
a, b = estimate(observed)
ours = pd.Series(predict(observed[0], a, b, 20), index=printed.index)

table = pd.DataFrame({"observed": chongqing, "ours": ours, "printed": printed["aged_65_plus"]})
print(f"a = {a:.5f}, b = {b:.2f}, largest gap {abs(table.ours - table.printed).max():.4f}")
table.loc[[2008, 2009, 2016, 2017, 2018, 2027]].round(2)

# %% [markdown]
# There is 511.03. (`NaN` marks years with no observation.) In all twenty years the gap is at most 0.005, which is the paper's rounding. In `greylab`, fitting a model returns an object that holds the results.

# %% slideshow={"slide_type": "slide"}
fit = gl.GM11().fit(chongqing)
fit

# %% [markdown]
# The coefficients are ours. The last line gives three measures of error, which are the subject of chapter 03. We check the values too, and then the paper's other column, the share of the population that is 65 or over.

# %%
print("same values:", np.allclose(pd.concat([fit.fitted, fit.forecast(10)]), ours))

share = gl.GM11().fit(gl.load("chongqing")["share_percent"]).forecast(10)
gap = abs(share - printed["share_percent"]).max()
print(f"share in 2027: {share[2027]:.2f}%, largest gap {gap:.4f}")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Be the least squares
#
# Each pair $(a, b)$ is a line on the left, and a curve through time on the right. The red stalks are the misses whose squares are added up.
#
# **Try this.** Predict what the curve will do when $a = 0$, and when $a$ is positive. Check. Then make the sum of squares as small as you can. Can you get below 400?

# %% slideshow={"slide_type": "skip"}
totals = np.cumsum(observed)
background = (totals[:-1] + totals[1:]) / 2


def by_hand(left, right, a, b):
    line = -a * background + b
    squares = np.sum((observed[1:] - line) ** 2)
    left.vlines(background, line, observed[1:], color="#D55E00")
    draw(left, (background, line), "fitted")
    curve = predict(observed[0], a or 1e-9, b, 20)  # predict cannot take a = 0: see below
    draw(right, (ours.index[:10], curve[:10]), "fitted")
    draw(right, (ours.index[9:], curve[9:]), "forecast")
    return f"Sum of squares: {squares:,.0f}. Forecast for 2027: {curve[-1]:.0f}."


# %%
left, right = axes(PEOPLE, PEOPLE, xlabel=["Background value, $z(k)$", "Year"])
draw(left, (background, observed[1:]), "observed")
draw(right, chongqing, "observed")
left.set_ylim(250, 450)
right.set_ylim(250, 600)
live(
    by_hand, left, right, a=slider("a", -0.05, 0.02, -0.01, 0.001), b=slider("b", 280, 360, 330, 1)
)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $a = 0$ the line is level and the curve stays at $b$. A positive $a$ gives decline. The least sum of squares is about 320, near $a = -0.026$ and $b = 308$.
#
# The sliders fight each other: after tilting the line with $a$ you must lower it with $b$. Quite different pairs fit almost equally well. With $a = -0.023$ and $b = 314$ the sum is still below 400, and the forecast for 2027 is 492 instead of 511.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What "fitted" means
#
# Put the time response into $\hat x(k+1) = \hat X(k+1) - \hat X(k)$. The constant $b/a$ cancels, leaving
#
# $$\hat x(k+1) = \left(x(1) - \frac{b}{a}\right)\left(1 - e^{a}\right) e^{-ak}, \qquad k \ge 1.$$
#
# So after all that machinery, **GM(1,1) is one exponential curve**, multiplied by $e^{-a}$ each year. For Chongqing that is 1.0263, the 2.6% of chapter 01. Two things follow.
#
# - The fitted value for 2008 is a copy of the observation. Its error is zero, but the model has earned no credit for that.
# - The fitted value for 2013 is not a forecast made in 2012. It is a point on a curve whose $a$ and $b$ were chosen with all ten years in view.
#
# An observation minus its fitted value is called a **residual**.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: the dip in 2018

# %%
left, right = axes(PEOPLE, "Residual (10,000 people)")
draw(left, chongqing.loc[2013:], "observed")
draw(left, ours.loc[2013:2017], "fitted")
draw(left, ours.loc[2017:2020], "forecast")
right.bar(chongqing.index, fit.residuals, color="grey")
print(f"2017: observed {chongqing[2017]}, fitted {ours[2017]:.2f}. 2018: forecast {ours[2018]:.2f}")

# %% [markdown]
# The dip is no misprint. The forecast continues the *curve*, not the data. The curve passes 12.36 below the last observation and then rises by only 10.37, so it starts behind.
#
# The residuals tell us why. They are positive, then negative, then large and positive: a U, where noise would have no shape. Growth sped up, and one exponential cannot follow it. Chapters 04 to 07 give the curve more ways to bend, and chapter 08 makes it start from the last observation.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: a flat series
#
# What could be easier to forecast than 5, 5, 5, 5, 5? The right answer is $a = 0$ and $b = 5$, but the time response divides by $a$. In a computer, least squares returns either zero or a speck of rounding error such as $10^{-17}$.

# %%
for speck in [1e-9, 1e-16, 1e-17]:
    print(f"a = {speck:.0e}:", predict(5, speck, 5, 2).round(0))

# %% [markdown]
# Each line shows the first two values, which should both be 5. The closer $a$ comes to the truth, the worse the answer, and there is no error message. With $b/a$ beyond $10^{16}$, the computer's sixteen digits have no room left for $x(1) = 5$.
#
# The cure is to gather the two large terms before computing them:
#
# $$\hat X(k+1) = x(1)\,e^{-ak} + b\,\frac{1 - e^{-ak}}{a}.$$
#
# As $a \to 0$ the fraction tends to $k$, so the total rises by $b$ a year, as it should. `greylab` uses this form, with that limit at $a = 0$ and with `np.expm1`, which computes $e^u - 1$ accurately for tiny $u$.

# %%
gl.GM11().fit([5, 5, 5, 5, 5]).forecast(3).round(9).tolist()


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: fast growth
#
# Our four numbers grew by exactly 50% a year, least squares fitted them exactly, and the forecast was still 3% low. The only approximation that we made was the trapezium in step 2, so the fault must lie there. When $X$ curves upwards, a straight line between its ends lies above it, and $z(k)$ overstates the area.
#
# We could correct that by leaning towards the lower end, with a **background weight** $\lambda$:
#
# $$z(k) = \lambda\,X(k-1) + (1 - \lambda)\,X(k).$$
#
# GM(1,1) has $\lambda = 0.5$. On the left below is one year of the running total. The shaded area is the true integral, and the orange rectangle has height $z$.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** The series doubles each year. Should $\lambda$ go above 0.5 or below? Find the value that makes the forecast exact. Then change the growth: does the same $\lambda$ still work?

# %% slideshow={"slide_type": "skip"}
def lean(left, right, weight, growth):
    q, k, t = 1 + growth / 100, np.arange(1, 9), np.linspace(0, 1, 40)
    x = q ** (k - 1)
    X = np.cumsum(x[:5])
    slope, b = np.polyfit(weight * X[:-1] + (1 - weight) * X[1:], x[1:5], 1)
    error = 100 * (predict(x[0], -slope, b, 8) / x - 1)
    left.fill_between(t, (q**t - 1) / (q - 1), color="#009E73", alpha=0.35, label="Area under $X$")
    draw(left, ([0, 0, 1, 1], [0, 1 - weight, 1 - weight, 0]), "orange", "Background value")
    draw(right, (k[:5], error[:5]), "fitted", marker=".")
    draw(right, (k[4:], error[4:]), "forecast", marker=".")
    return f"Fitted on five points. Three steps ahead the error is {error[-1]:+.1f}%."


# %%
left, right = axes("Share of the year's rise in $X$", "Error (%)", xlabel=["Part of a year", "k"])
right.axhline(0, color="black", linewidth=0.8)
right.set_ylim(-50, 50)
weight, growth = slider("λ", 0.4, 0.7, 0.5, 0.001), slider("growth (%)", 2, 200, 100, 1)
live(lean, left, right, weight=weight, growth=growth)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# For doubling, the error vanishes at $\lambda = 0.557$, where the rectangle has the same area as the shaded region. Faster growth needs more: 0.590 for tripling. At 3% growth the best weight is 0.502, and 0.5 does almost no harm.
#
# Setting the two areas equal gives the exact weight, $\lambda = 1/a - 1/(e^a - 1)$, where $e^{-a}$ is the yearly growth factor. It depends on the very $a$ that we are trying to find. `gl.OGM` solves for both together, and chapter 06 avoids the integral altogether.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# How fast is too fast? We fit five points of exact growth at many rates, and forecast three steps ahead.

# %%
rates = np.arange(1, 101)
exact = [(1 + rate / 100) ** np.arange(8) for rate in rates]
errors = [100 * (predict(1, *estimate(x[:5]), 8)[-1] / x[-1] - 1) for x in exact]

ax = axes("Error three steps ahead (%)", xlabel="Growth (% a year)")
ax.axvspan(0, 100 * np.expm1(2 / 6), color="#DDEEF8", label="Level ratios admissible")
draw(ax, (rates, errors), "forecast", "GM(1,1) on an exact exponential")
print(", ".join(f"{rate}% growth: {errors[rate - 1]:.2f}%" for rate in (3, 20, 50, 100)))

# %% [markdown]
# GM(1,1) is **biased**: it falls short even on the very curve that it assumes. At the few per cent a year of a population the bias is negligible, and for a quantity that doubles it is nearly 20%. This is what the level-ratio test of chapter 01 guards against.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# 1. **Accumulate**: $X$ is the running total of $x$.
# 2. **Background values**: $z(k) = (X(k-1) + X(k))/2$.
# 3. **Least squares** on $x(k) = -a\,z(k) + b$, for $k = 2, \dots, n$.
# 4. **Solve** $dX/dt + aX = b$ from $\hat X(1) = x(1)$.
# 5. **Restore** by taking differences.
#
# The result is one exponential, growing by the factor $e^{-a}$ a year. It need not pass through the last observation, its textbook formula fails at $a = 0$, and it is biased when growth is fast.
#
# We have matched Duan's numbers, but we have not asked whether they are any good. That comes next.
#
# **Sources.** Duan (2019), "Application of Grey Model in the Aging Population Forecast in Chongqing", Hans Publishers, ISSN 2324-7991, Tables 2 to 4. The paper writes $u$ for our $b$.
#
# [Exercises for this chapter](exercises/02_gm11.ipynb) · Next: [03 · Checking a forecast](03_checking_a_forecast.ipynb)
