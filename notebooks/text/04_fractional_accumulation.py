# %% [markdown] slideshow={"slide_type": "slide"}
# # 04 · Fractional accumulation
#
# Liu et al. fitted several models to China's population aged 65 or over, from 2005 to 2016, and held out the next three years. Here are two columns of their Table 4.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import pandas as pd

import greylab as gl
from greylab.show import axes, draw, live, slider

china = gl.load("china")["aged_65_plus"]
seen, held_out = china.loc[:2016], china.loc[2017:]
liu = gl.published("liu2022_table4")

# %%
left, right = axes("Aged 65+ (10,000 people)", "Error (%)")
draw(left, seen, "observed")
draw(left, held_out, "held out")
for column, name, style in [("GM11", "GM(1,1)", {"color": "grey"}), ("FGM", "FGM", {})]:
    draw(left, liu[column], "printed", f"{name}, printed", **style)
    draw(right, 100 * (liu[column] / china - 1), "printed", "", linestyle="-", **style)


# %% [markdown]
# An error under zero means that the model is too low. The errors of GM(1,1) make an arch, which is the U of Chongqing's residuals upside down: growth sped up, and one exponential cannot follow. The second model, **FGM**, flattens the arch and nearly halves the miss in 2019. Yet it solves the same equation, with the same two coefficients. The only difference is that it adds the data up **1.06 times** instead of once.
#
# What can that mean? By the end of this chapter you will be able to accumulate any number of times, whole or not, write FGM, and choose its order. You will also see why the data often offer two quite different answers.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Adding up twice
#
# Accumulating twice is easy: take the running total of the running total. To see what that does to each observation, follow a single 1 through it.
#
# | Years after the 1, $j$ | 0 | 1 | 2 | 3 |
# |---|---|---|---|---|
# | Not accumulated | 1 | 0 | 0 | 0 |
# | Once | 1 | 1 | 1 | 1 |
# | Twice | 1 | 2 | 3 | 4 |
# | Three times | 1 | 3 | 6 | 10 |
#
# Each row shows how much of an observation is present $j$ years later. Call that its **weight**, $w(j)$. Every observation is treated in the same way, and their contributions add, so
#
# $$X(k) = w(0)\,x(k) + w(1)\,x(k-1) + \dots + w(k-1)\,x(1).$$
#
# The number of accumulations is the **order**, $r$. To define a fractional order, we need only find its weights.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Half an accumulation, by hand
#
# Whatever order ½ is, doing it twice should give one running total. The first pass turns our single 1 into $w(0), w(1), w(2), \dots$ The second applies the formula to that series, and must give 1, 1, 1, … Take $w(0) = 1$, as in every row of the table, and solve for one weight at a time:
#
# $$\begin{aligned} w(1) + w(1) &= 1 &&\Rightarrow\quad w(1) = 1/2, \\ w(2) + w(1)^2 + w(2) &= 1 &&\Rightarrow\quad w(2) = 3/8, \\ w(3) + 2\,w(1)\,w(2) + w(3) &= 1 &&\Rightarrow\quad w(3) = 5/16. \end{aligned}$$
#
# So half an accumulation is a running total with a fading memory. Try it on 16, 24, 20, 32.
#
# | $k$ | $x(k)$ | Order ½ | Order ½ again |
# |---|---|---|---|
# | 1 | 16 | 16 | 16 |
# | 2 | 24 | 24 + 8 = 32 | 32 + 8 = 40 |
# | 3 | 20 | 20 + 12 + 6 = 38 | 38 + 16 + 6 = 60 |
# | 4 | 32 | 32 + 10 + 9 + 5 = 56 | 56 + 19 + 12 + 5 = 92 |
#
# The last column is the running total, as we demanded.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Any order
#
# There is a way to find all the weights at once. Hang a series on the powers of a placeholder $y$, as $x(1) + x(2)\,y + x(3)\,y^2 + \dots$, and multiply by $w(0) + w(1)\,y + w(2)\,y^2 + \dots$ The terms in $y^{k-1}$ are $w(0)\,x(k)$, $w(1)\,x(k-1)$ and so on, which add up to $X(k)$. So **accumulating is multiplying**.
#
# One accumulation multiplies by the geometric series $1 + y + y^2 + \dots = (1-y)^{-1}$. Then $r$ of them multiply by $(1-y)^{-r}$, and that makes sense for any real $r$. The weights are its Taylor coefficients. Differentiating $j$ times brings down $r$, then $r+1$, and so on. Putting $y = 0$ and dividing by $j!$ leaves
#
# $$w(j) = \frac{r\,(r+1)\cdots(r+j-1)}{j!}.$$
#
# Each weight is the one before it with one more factor above and one more below:
#
# $$w(0) = 1, \qquad w(j) = w(j-1)\,\frac{r+j-1}{j}.$$
#
# For $r = 1/2$ the factors are 1/2, 3/4 and 5/6, which give the weights that we found by hand.

# %% [markdown]
# Powers multiply by adding their exponents, so we get two more results at no cost.
#
# - **Orders add.** Accumulating to order 0.3 and then to order 0.7 is accumulating to order 1.
# - **Order $-r$ restores order $r$**, since together they make order 0, which changes nothing. For $r = -1$ the weights are 1, −1, 0, 0, …: the differences of chapter 01.
#
# Papers often write the weights with gamma functions, as $\Gamma(r+j) / (\Gamma(j+1)\,\Gamma(r))$. The numbers are the same, but that form breaks down at $r = 0$ and $r = -1$. Ours does not.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it
#
# `np.convolve` multiplies two polynomials, given their coefficients. We keep the first $n$ terms of the product.

# %%
def weights(r, n):
    w = np.ones(n)
    for j in range(1, n):
        w[j] = w[j - 1] * (r + j - 1) / j
    return w


def accumulate(x, r):
    return np.convolve(x, weights(r, len(x)))[: len(x)]


# %%
half = accumulate([16, 24, 20, 32], 0.5)
print("order 1/2:", half)
print("again:    ", accumulate(half, 0.5))
print("restored: ", accumulate(half, -0.5))
print("same as greylab:", np.allclose(accumulate(china, 0.37), gl.accumulate(china, r=0.37)))

# %% [markdown]
# Those are the columns of our table. In `greylab`, `gl.restore(X, r)` accumulates to order $-r$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The order is a memory
#
# On the left below are the weights. On the right is a series that stays at 1, apart from a jump to 4 at $k = 5$, with its accumulation.
#
# **Try this.** Predict the order at which the jump is forgotten at once, and the order at which it is remembered unchanged for ever. What happens beyond that?

# %% slideshow={"slide_type": "skip"}
lags, level = np.arange(12), np.ones(12)
jump = level + 3 * (lags == 4)


def memory(left, right, r):
    w = weights(r, 12)
    left.bar(lags, w, color="#0072B2")
    draw(right, (lags + 1, accumulate(jump, r)), "accumulated", "With the jump")
    draw(right, (lags + 1, accumulate(level, r)), "baseline", "Without it")
    return f"The newest of twelve values has {1 / w.sum():.0%} of the total weight."


# %%
left, right = axes("Weight, $w(j)$", "Accumulation, $X(k)$", xlabel=["Steps back, $j$", "k"])
left.set_ylim(0, 1.9)
right.set_ylim(0, 24)
live(memory, left, right, r=slider("r", 0, 1.2, start=0.5))


# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $r = 0$ there is no memory, and $X$ is the series itself. At $r = 1$ the jump lifts $X$ by 3 for ever. In between, the gap between the curves fades, quickly at first and then very slowly. Above 1 it *grows*: old values count for more than new ones.
#
# The recurrence says why. The factor $(r+j-1)/j$ is below 1 exactly when $r < 1$. Papers call that case **priority to new information**.
#
# Watch the dotted curve too. It is a straight line at $r = 0$ and at $r = 1$, and bent at any other order. We shall need that.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## FGM: the same five steps
#
# The **fractional grey model** is GM(1,1) with order $r$ in the first step and order $-r$ in the last. One detail needs care. In chapter 02 we replaced $X(k) - X(k-1)$ by $x(k)$, which is true only at order 1. Now the difference must stay:
#
# $$X(k) - X(k-1) = -a\,z(k) + b, \qquad k = 2, \dots, n.$$
#
# The background value $z(k)$ and the time response are as before. The curve still starts at $x(1)$, because $w(0) = 1$ makes $X(1) = x(1)$ at every order.

# %%
def fgm(x, r, length):
    X = accumulate(x, r)
    z = (X[:-1] + X[1:]) / 2
    a, b = np.linalg.lstsq(np.column_stack([-z, np.ones(len(z))]), np.diff(X))[0]
    k = np.arange(length)
    X_hat = X[0] * np.exp(-a * k) - b * np.expm1(-a * k) / a
    return accumulate(X_hat, -r)


# %% [markdown]
# Liu et al. do not print their order. We **recovered** it, by searching for the $r$ that matches their column.

# %% slideshow={"slide_type": "slide"}
recovered = 1.0585128
ours = fgm(seen, recovered, 15)
fit = gl.FGM(r=recovered).fit(seen)

print(f"largest gap to the printed column: {abs(ours - liu['FGM']).max():.3f}")
print("same as greylab:", np.allclose(ours, pd.concat([fit.fitted, fit.forecast(3)])))
gl.compare([gl.GM11(), fit.model, gl.Drift()], china, holdout=3)[["fit_mape", "test_mape"]].round(2)


# %% [markdown]
# One number matches all fifteen printed values to their rounding. On this series FGM beats both GM(1,1) and drift in the held-out years.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Choosing the order
#
# Least squares gives the **coefficients** $a$ and $b$, but only after $r$ has been fixed. That makes $r$ a **hyperparameter**. The usual way to choose it is to try many values and keep the one with the lowest **loss**, meaning the error that we have decided to minimise. Ours is the fitted MAPE, so the held-out years play no part. An evenly spaced list of trial values is a **grid**.

# %%
def loss(x, r):
    return gl.mape(x.iloc[1:], fgm(x, r, len(x))[1:])


grid = np.linspace(0, 1.5, 751)
losses = np.array([loss(seen, r) for r in grid])
print(f"lowest fitted MAPE: {losses.min():.3f}% at r = {grid[losses.argmin()]:.3f}")
print(f"at the recovered order: {loss(seen, recovered):.3f}%")


# %% [markdown]
# The grid lands close to the recovered order, though not on it. Now look at the whole curve.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** Before you drag, guess whether $r = 0.5$, which gives priority to new information, will beat $r = 1$. Then find *both* valleys, and watch the shape of the errors on the way.

# %% slideshow={"slide_type": "skip"}
def choose(left, right, r):
    error = 100 * (fgm(seen, r, 15) / china - 1)
    draw(left, ([r], [loss(seen, r)]), "orange", marker="o", markersize=9)
    draw(right, error.loc[:2016], "fitted", marker=".")
    draw(right, error.loc[2016:], "forecast", marker=".")
    return f"Fitted MAPE {loss(seen, r):.2f}%, held-out MAPE {abs(error.loc[2017:]).mean():.2f}%."


# %%
left, right = axes("Fitted MAPE (%)", "Error (%)", xlabel=["Order, $r$", "Year"])
draw(left, (grid, losses), "grey")
left.set(xlim=(-0.03, 1.28), ylim=(0, 5))
right.axhline(0, color="black", linewidth=0.8)
right.set_ylim(-16, 16)
live(choose, left, right, r=slider("r", 0, 1.25, start=1, step=0.002))


# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $r = 0.5$ the fitted MAPE is 3.53%, five times that of GM(1,1), and the arch is much higher. Just above 1 the arch flattens, and by 1.25 it has turned over. The other valley is at $r = 0.006$, with 0.37% against 0.31% at the best order.
#
# The held-out error falls to 0.32% at $r = 1.106$, where the fit is three times worse than the best. Nobody in 2016 could have known to choose that order.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why two valleys?
#
# A population changes by a few per cent a year, so to a first approximation it is a constant. The whitening equation can draw an exponential plus a constant, and in the limit $a = 0$ a straight line. Recall the dotted curve: an accumulated constant is straight only at orders 0 and 1. In between it grows roughly like $k^r$: steeply at first, then more slowly, but without limit. An exponential that slows down runs into a ceiling, so it cannot follow that shape.
#
# So the useful orders lie near 0 and near 1, where a small change in $r$ adds a small bend. The two valleys are really two different models:
#
# - Near $r = 1$, $X$ is an exponential plus a constant, and restoring removes the constant. The data are modelled as **an exponential**.
# - Near $r = 0$, there is almost nothing to restore. The data are modelled as **an exponential plus a constant**, which can speed up or level off.
#
# The valleys are narrow, so the grid must be fine. A step of 0.1 would have tried 1.0 and 1.1, and stepped over the best order.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Does new information really get priority?
#
# The weights describe $X$. What we care about is the forecast, and least squares and restoring come in between. So measure it: raise one observation by 1%, refit at the same order, and see how far the forecast for 2019 moves.

# %%
def influence(r):
    nudged = [fgm(seen * (1 + 0.01 * (seen.index == year)), r, 15)[-1] for year in seen.index]
    return pd.Series(100 * (np.array(nudged) / fgm(seen, r, 15)[-1] - 1), seen.index)


ax = axes("Change in the 2019 forecast (%)", xlabel="Year raised by 1%")
for r, colour, marker in [(0.006, "orange", "^"), (0.5, "green", "s"), (1, "blue", "o")]:
    draw(ax, influence(r), colour, f"r = {r}", marker=marker)
    print(f"r = {r:<6} raising 2016 moves the forecast by {influence(r)[2016]:.2f}%")

# %% [markdown]
# The claim holds for the newest point: the lower the order, the more 2016 matters. But it is not the gentle fading that the weights suggest. GM(1,1) already favours recent years, since they tilt its curve upwards, and it ignores the first year altogether. At $r = 0.006$ the *oldest* year is the second most influential, because the curve starts from it. And a 1% error in 2016 becomes a 2.4% error in the forecast. Priority to new information is also priority to new noise.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: two orders, one fit, two futures
#
# Take Shanghai's people aged 60 to 69, a series that we chose to make the point, and fit it up to 2016. We find the best order in each valley, and forecast to 2030.

# %%
sixties = gl.load("shanghai_ages")["aged_60_69"]
past, later = sixties.loc[:2016], sixties.loc[2017:]
curve = pd.Series([loss(past, r) for r in grid], grid)
orders = curve.loc[:0.5].idxmin(), curve.loc[0.5:].idxmin()

# %% slideshow={"slide_type": "slide"}
left, right = axes(
    "Fitted MAPE (%)", "Aged 60 to 69 (10,000 people)", xlabel=["Order, $r$", "Year"]
)
draw(left, curve.loc[:1.2], "grey")
draw(right, past, "observed")
draw(right, later, "held out")
for r, colour in zip(orders, ["orange", "blue"], strict=True):
    path = pd.Series(fgm(past, r, 25), range(2006, 2031))
    draw(left, ([r], [curve[r]]), colour, marker="o", markersize=9)
    draw(right, path.loc[:2016], colour, f"r = {r:.3f}")
    draw(right, path.loc[2016:], colour, linestyle="--")
    missed = gl.mape(later, path.loc[2017:2020])
    print(f"r = {r:.3f}: fitted {curve[r]:.2f}%, held out {missed:.1f}%, 2030: {path[2030]:.0f}")

# %% [markdown] slideshow={"slide_type": "slide"}
# The two fits lie on top of each other, and their forecasts for 2030 are 2.4 million people apart. The grid prefers the higher order, by a few hundredths of a percentage point, and that is the one with the larger held-out error. Neither saw the levelling off.
#
# How firm is that preference? Disturb every observation by a random error of about 0.5%, which is less than the fit's own misses, and choose again.

# %%
rng = np.random.default_rng(0)
trials, chosen = np.linspace(0, 1.2, 121), []
for _ in range(40):
    revised = past * (1 + rng.normal(0, 0.005, len(past)))
    chosen.append(min(trials, key=lambda r: loss(revised, r)))
print(f"the lower valley wins {np.sum(np.array(chosen) < 0.5)} times in 40")

# %% [markdown]
# A revision too small to see on a plot can flip the choice, and the forecast jumps with it. So plot the loss before you trust its minimum. If two valleys are about equally deep, report both forecasts: the data have not decided between them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - Accumulation of **order $r$** is a weighted sum of the past, with $w(0) = 1$ and $w(j) = w(j-1)\,(r+j-1)/j$.
# - Orders add. Order 0 changes nothing, order 1 is the running total, and order $-r$ restores.
# - Below order 1 the weights fade with age, and above it they grow.
# - **FGM** is GM(1,1) on that accumulation, with $X(k) - X(k-1)$ on the left of the regression.
# - On slowly changing data the loss usually has two narrow valleys, near 0 and near 1. They can fit alike and forecast very differently.
#
# **Sources.** The China data and the printed columns are from Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, Table 4, where the FGM column is the second of two headed OGM. Fractional accumulation is due to Wu (2015), as cited in Liu et al. The steps of FGM, the principle of priority to new information and the Shanghai data are in Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*, Eq. 1 to 8 and 29.
#
# [Exercises for this chapter](exercises/04_fractional_accumulation.ipynb) · Next: [05 · Combined accumulation](05_combined_accumulation.ipynb)
