# %% [markdown]
# # 02 · GM(1,1)
#
# In 2019 Jiangmei Duan published a forecast: in 2027, Chongqing will have **5,110,300** people aged 65 or over. It rests on ten numbers from a yearbook and nothing else.

# %%
import numpy as np
import pandas as pd

import greylab as gl
from greylab.pictures import gm11

# %%
data = gl.load("chongqing")
chongqing = data["aged_65_plus"]
printed = gl.published("duan2019_tables3_4")  # the paper's results, as printed

gm11.forecast(chongqing, printed["aged_65_plus"])

# %% [markdown]
# Where does 511.03 come from? And look at the join. The data have risen every year, yet the forecast for 2018 is *lower* than the observation for 2017. Is that a misprint?
#
# By the end of this chapter you will have written the model, **GM(1,1)**, from a blank cell, matched Duan's tables to the last digit, and explained the dip. The name stands for a **G**rey **M**odel with a **1**st-order differential equation in **1** variable.

# %% [markdown]
# ## Step 1: a law for the running total
#
# Call the data $x(1), \dots, x(n)$, and their running total $X(k) = x(1) + \dots + x(k)$. Chapter 01 found that under steady growth, each year's value is a straight-line function of $X$. A year's value is also the amount by which $X$ rises in that year. So *the rate at which $X$ rises is a straight-line function of $X$*. Treat time as a continuous variable $t$, and that sentence becomes
#
# $$\frac{dX}{dt} + aX = b.$$
#
# This is the **whitening equation**: it replaces a partly known, or grey, system with a white one, whose law we know. The **development coefficient** $a$ sets the growth. The **grey input** $b$, also called the **grey action quantity**, sets the level. Mind the sign. Since $dX/dt = b - aX$, a *negative* $a$ means growth.

# %% [markdown]
# ## Step 2: from a derivative to yearly data
#
# We cannot observe a derivative. So integrate the equation over one year, from $k-1$ to $k$:
#
# $$X(k) - X(k-1) + a \int_{k-1}^{k} X(t)\,dt = b.$$
#
# The first two terms make $x(k)$, which we know. The integral is the area under $X$ during the year, and we know $X$ only at the two ends. Join them with a straight line, and the area is a trapezium of width one:
#
# $$z(k) = \frac{X(k-1) + X(k)}{2}.$$
#
# This is the **background value**. Take four numbers that grow by half each year.
#
# | $k$ | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|
# | $x(k)$ | 8 | 12 | 18 | 27 |
# | $X(k)$ | 8 | 20 | 38 | 65 |
# | $z(k)$ | | 14 | 29 | 51.5 |

# %%
gm11.trapezium()

# %% [markdown]
# The trapezium is very nearly the area under the curve. Remember the sliver between them. With $z(k)$ in place of the integral, we have one equation for each year after the first:
#
# $$x(k) = -a\,z(k) + b, \qquad k = 2, \dots, n.$$
#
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
# $Y$ starts at $x(2)$, because there is no $z(1)$. Duan's text starts it at $x(1)$, but the paper's results follow the version here.

# %% [markdown]
# ## Step 4: solve the equation
#
# The total stands still when $X = b/a$, so measure the gap from there: let $g = X - b/a$. Then
#
# $$\frac{dg}{dt} = b - aX = -a\,g,$$
#
# and a quantity that changes in proportion to itself is an exponential: $g(t) = g(1)\,e^{-a(t-1)}$. We start the curve at the first observation, so $g(1) = x(1) - b/a$. Adding $b/a$ back and putting $t = k+1$ gives the **time response**:
#
# $$\hat X(k+1) = \left(x(1) - \frac{b}{a}\right) e^{-ak} + \frac{b}{a}, \qquad k = 0, 1, 2, \dots$$
#
# The hat marks a value from the model. For our four numbers $b/a = -16$, so $\hat X(k+1) = 24\,e^{0.4k} - 16$.
#
# ## Step 5: restore
#
# Take differences, $\hat x(k) = \hat X(k) - \hat X(k-1)$, and keep going past the data.
#
# | $k$ | 1 | 2 | 3 | 4 | 5 |
# |---|---|---|---|---|---|
# | $\hat X(k)$ | 8 | 19.80 | 37.41 | 63.68 | 102.87 |
# | $\hat x(k)$ | 8 | 11.80 | 17.61 | 26.27 | **39.19** |

# %%
four = [8, 12, 18, 27]
gm11.response(four)


# %% [markdown]
# Each orange step of the curve, set down on the ground, is one year's value. The last is the forecast, 39.19. You might have said $27 \times 1.5 = 40.5$, and you would be right. We shall come back to that.

# %% [markdown]
# ## Write it, then import it
#
# Steps 2 and 3 make one function, with a row of $B$ and $Y$ for each year after the first. `np.linalg.lstsq` does the least squares, and the first thing that it returns is the solution.

# %%
def estimate(x):
    X = np.cumsum(x)
    B, Y = [], []
    for k in range(1, len(x)):
        z = (X[k - 1] + X[k]) / 2
        B.append([-z, 1])
        Y.append(x[k])
    a, b = np.linalg.lstsq(B, Y)[0]
    return a, b


# %% [markdown]
# Steps 4 and 5 make another.

# %%
def predict(first, a, b, length):
    X_hat = []
    for k in range(length):
        X_hat.append((first - b / a) * np.exp(-a * k) + b / a)
    return np.diff(X_hat, prepend=0)  # the first value, then the differences


# %%
a, b = estimate(four)
print(f"a = {a:.2f}, b = {b:.2f}")
print("values:", predict(four[0], a, b, 5).round(2))

# %% [markdown]
# That matches the work by hand. Now for Chongqing: ten fitted years and ten more, labelled with their years by `pd.Series`, beside Duan's Tables 3 and 4.

# %%
x = chongqing.to_numpy()
a, b = estimate(x)
ours = pd.Series(predict(x[0], a, b, 20), index=printed.index)

gap = abs(ours - printed["aged_65_plus"]).max()
print(f"a = {a:.5f}, b = {b:.2f}, largest gap {gap:.4f}")
table = pd.DataFrame({"observed": chongqing, "ours": ours, "printed": printed["aged_65_plus"]})
table.loc[[2008, 2009, 2017, 2018, 2027]].round(2)

# %% [markdown]
# There is 511.03. In all twenty years the gap is at most 0.005, which is the paper's rounding. In `greylab`, fitting a model returns an object that holds the results.

# %%
fit = gl.GM11().fit(chongqing)
fit

# %% [markdown]
# The coefficients are ours. The last line gives three measures of error, which are the subject of chapter 03. We check the values too, and then the paper's other column, the share of the population that is 65 or over.

# %%
print("same fitted values:", np.allclose(fit.fitted, ours.loc[:2017]))
print("same forecasts:    ", np.allclose(fit.forecast(10), ours.loc[2018:]))

share = gl.GM11().fit(data["share_percent"]).forecast(10)
gap = abs(share - printed["share_percent"]).max()
print(f"share in 2027: {share[2027]:.2f}%, largest gap {gap:.4f}")

# %% [markdown]
# ## Be the least squares
#
# Each pair $(a, b)$ is a line on the left, and a curve through time on the right, drawn by your `predict`. The red stalks are the misses whose squares are added up.
#
# **Try this.** Predict what the curve will do when $a = 0$, and when $a$ is positive. Check. Then make the sum of squares as small as you can. Can you get below 400?

# %%
gm11.by_hand(chongqing, predict)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $a = 0$ the line is level and the curve stays at $b$. A positive $a$ gives decline. The least sum of squares is about 320, near $a = -0.026$ and $b = 308$.
#
# The sliders fight each other: after tilting the line with $a$ you must lower it with $b$. Quite different pairs fit almost equally well. With $a = -0.023$ and $b = 314$ the sum is still below 400, and the forecast for 2027 is 492 instead of 511.
#
# </details>

# %% [markdown]
# ## It is one exponential
#
# Put the time response into $\hat x(k+1) = \hat X(k+1) - \hat X(k)$. The constant $b/a$ cancels, leaving
#
# $$\hat x(k+1) = \left(x(1) - \frac{b}{a}\right)\left(1 - e^{a}\right) e^{-ak}, \qquad k \ge 1.$$
#
# So after all that machinery, **GM(1,1) is one exponential curve**, multiplied by $e^{-a}$ each year. For Chongqing that is 1.0263, or 2.6% growth. The fitted value for 2008 is not on that curve: it is a copy of the observation, for which the model has earned no credit. Nor is the fitted value for 2013 a forecast made in 2012. It was chosen with all ten years in view.
#
# Then why not fit a straight line to $\ln x$, which also gives an exponential? You can. That is **log-linear regression**.

# %%
years = chongqing.index.to_numpy()
slope, intercept = np.polyfit(years, np.log(x), 1)
print(f"log-linear: {np.exp(intercept + slope * 2027):.0f} in 2027")
print(f"GM(1,1):    {ours[2027]:.0f}")

# %% [markdown]
# The shape is the same and the estimate differs. GM(1,1) leaves the first year off its curve, and it counts misses in people where the logarithm counts them in per cent. Neither is right by nature. What the grey route offers is five steps that can each be changed, as chapters 04 to 08 will do.

# %% [markdown]
# ## Break it: the dip in 2018
#
# An observation minus its fitted value is called a **residual**, $e(k) = x(k) - \hat x(k)$. This $e$ stands for error, and is not the exponential's.

# %%
print(f"2017: observed {chongqing[2017]}, fitted {ours[2017]:.2f}")
print(f"2018: forecast {ours[2018]:.2f}")
gm11.dip(fit)

# %% [markdown]
# The dip is no misprint. The forecast continues the *curve*, not the data. The curve passes 12.36 below the last observation and then rises by only 10.37, so it starts behind.
#
# The residuals tell us why. They are positive, then negative, then large and positive: a U, where noise would have no shape. Growth sped up, and one exponential cannot follow it.

# %% [markdown]
# ## Break it: a flat series
#
# What could be easier to forecast than 5, 5, 5, 5, 5? The right answer is $a = 0$ and $b = 5$, but the time response divides by $a$. In a computer, least squares returns either zero or a speck of rounding error such as $10^{-17}$.

# %%
for speck in [1e-9, 1e-16, 1e-17]:
    print(f"a = {speck:.0e}:", predict(5, speck, 5, 2).round(0))
print("greylab:  ", gl.GM11().fit([5, 5, 5, 5, 5]).forecast(2).to_numpy().round(9))

# %% [markdown]
# Every value should be 5. The closer $a$ comes to the truth, the worse our answer, and there is no error message. With $b/a$ beyond $10^{16}$, the computer's sixteen digits have no room left for $x(1) = 5$. `greylab` gathers the two large terms before computing them:
#
# $$\hat X(k+1) = x(1)\,e^{-ak} + b\,\frac{1 - e^{-ak}}{a}.$$
#
# As $a \to 0$ the fraction tends to $k$, so the total rises by $b$ a year, as it should. `np.expm1` keeps its numerator accurate on the way.

# %% [markdown]
# ## Break it: fast growth
#
# Our four numbers grew by exactly 50% a year, least squares fitted them exactly, and the forecast was still 3% low. The only approximation was the trapezium in step 2, so the fault is that sliver. We could correct it by leaning towards one end of the year, with a **background weight** $\lambda$:
#
# $$z(k) = \lambda\,X(k-1) + (1 - \lambda)\,X(k).$$
#
# GM(1,1) has $\lambda = 0.5$. On the left below is one year of the running total, rescaled to rise from 0 to 1. The shaded area is the true integral, and the orange rectangle has height $z$.
#
# **Try this.** The series doubles each year. Should $\lambda$ go above 0.5 or below? Find the value that makes the forecast exact. Then change the growth: does the same $\lambda$ still work?

# %%
gm11.lean(predict)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The curve sags below its chord, so $z$ is too large and must lean towards the earlier total. For doubling, the error vanishes at $\lambda = 0.557$, where the two areas are equal. Tripling needs 0.590, and 3% growth only 0.502.
#
# With a growth factor $q$, the total climbs like $q^t$. Rescaled as in the picture, it is $(q^t - 1)/(q - 1)$. So the shaded area is
#
# $$\int_0^1 \frac{q^t - 1}{q - 1}\,dt = \frac{1}{\ln q} - \frac{1}{q - 1},$$
#
# and the rectangle's is $1 - \lambda$. So the exact weight depends on the very growth that we are trying to find. `gl.OGM` solves for both together, and chapter 06 avoids the integral altogether.
#
# </details>

# %% [markdown]
# How fast is too fast? We fit five points of exact growth or decline, and forecast three steps ahead. To follow a growth factor $q$, the model would need $-a = \ln q$.

# %%
print("     q     ln q       -a    error")
for q in [0.5, 1.03, 1.35, 2, 100]:
    exact = q ** np.arange(8.0)
    a, b = estimate(exact[:5])
    forecast = predict(exact[0], a, b, 8)
    error = 100 * (exact[-1] - forecast[-1]) / exact[-1]
    print(f"{q:6} {np.log(q):8.3f} {-a:8.3f} {error:7.2f}%")

gm11.bias()

# %% [markdown]
# GM(1,1) is **biased**: it misses even the very curve that it assumes. At the few per cent a year of a population the bias is negligible. For a quantity that doubles, the forecast is 19% too low, and for one that halves it is 14% too high.
#
# To see why, subtract two neighbouring equations of step 2. Their background values differ by $z(k) - z(k-1) = (x(k) + x(k-1))/2$, so $x(k) - x(k-1) = -a\,(x(k) + x(k-1))/2$. With $x(k) = q\,x(k-1)$ this gives
#
# $$-a = 2\,\frac{q-1}{q+1}.$$
#
# That is close to $\ln q$ near $q = 1$, but it can never reach 2, however fast the growth. Hence two textbook rules. A fit with $|a| \ge 2$ is meaningless, and a forecast of more than a step or two wants $|a| \le 0.3$, the shaded range, which ends at about 35% growth a year.

# %% [markdown]
# ## A picture of your own
#
# The workbook's pictures are made with four functions, and you can use them too. `axes` makes a panel, and `draw` adds a curve in a named look or colour. Those two are enough for a still picture. `live` calls your function whenever a `slider` moves, and replaces what it drew before.

# %%
from greylab.show import axes, draw, live, slider


# %%
def picture(ax, last):
    fit = gl.GM11().fit(chongqing.loc[:last])
    draw(ax, fit.forecast(2027 - last), "forecast")


ax = axes("Aged 65+ (10,000 people)")
draw(ax, chongqing, "observed")
live(picture, ax, last=slider("last year", 2011, 2017, start=2017, step=1))

# %% [markdown]
# Drag it back one year. Without 2017, the forecast for 2027 falls from 511 to 480. Then make it yours: add `draw(ax, fit.fitted, "fitted")` to the function, and have it `return` a line of text for a caption.

# %% [markdown]
# ## Summary
#
# 1. **Accumulate** $x$, and suppose that its total obeys $dX/dt + aX = b$.
# 2. **Background values**: $z(k) = (X(k-1) + X(k))/2$.
# 3. **Least squares** on $x(k) = -a\,z(k) + b$, for $k = 2, \dots, n$.
# 4. **Solve** the equation from $\hat X(1) = x(1)$.
# 5. **Restore** by taking differences.
#
# The result is one exponential, growing by the factor $e^{-a}$ a year. It need not pass through the last observation, its textbook formula fails at $a = 0$, and it is biased when $|a|$ is large.
#
# We have matched Duan's numbers, but we have not asked whether they are any good. That comes next, with the tests that a course assignment will ask for.
#
# **Sources.** Duan (2019), "Application of Grey Model in the Aging Population Forecast in Chongqing", Hans Publishers, ISSN 2324-7991, Tables 2 to 4. The paper writes $u$ for our $b$.
#
# [Exercises](exercises/02_gm11.ipynb) · [Solutions](solutions/02_gm11.ipynb) · [Glossary](glossary.md) · Next: [03 · Checking a forecast](03_checking_a_forecast.ipynb)
