# %% [markdown]
# # 04 · Fractional accumulation
#
# Liu et al. fitted several models to China's population aged 65 or over, from 2005 to 2016, and held out the next three years. Here are two columns of their Table 4.

# %%
import numpy as np

import greylab as gl
from greylab.pictures import fractional

china = gl.load("china")["aged_65_plus"]
printed = gl.published("liu2022_table4")
fractional.puzzle(china, printed)

# %% [markdown]
# The errors of GM(1,1) make the same U as they did for Chongqing: growth sped up, and one exponential cannot follow. The second model, **FGM**, flattens the U and nearly halves the miss in 2019. Yet it solves the same equation, with the same two coefficients. The only difference is that it adds the data up **1.06 times** instead of once.
#
# What can that mean? By the end of this chapter you will be able to accumulate any number of times, whole or not, write FGM, and choose its order. You will also see why the data often offer two quite different answers.

# %% [markdown]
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
# The number of accumulations is the **order**, $r$, and papers call the operation **r-AGO**. To define a fractional order, we need only find its weights.

# %% [markdown]
# ## Half an accumulation, by hand
#
# Whatever order ½ is, doing it twice should give one running total. The first pass turns our single 1 into $w(0), w(1), w(2), \dots$ The second applies the formula to that series, and must give 1, 1, 1, … Its second value, for example, is $w(0)\,w(1) + w(1)\,w(0)$. Take $w(0) = 1$, as in every row of the table, and solve for one weight at a time:
#
# $$\begin{aligned} w(1) + w(1) &= 1 &&\Rightarrow\quad w(1) = 1/2, \\ w(2) + w(1)^2 + w(2) &= 1 &&\Rightarrow\quad w(2) = 3/8, \\ w(3) + 2\,w(1)\,w(2) + w(3) &= 1 &&\Rightarrow\quad w(3) = 5/16. \end{aligned}$$
#
# So half an accumulation is a running total with a fading memory. Try it on 16, 24, 20, 32. The 16 counts in full in its own year, and then as 8, 6 and 5. Each later value leaves its own fading copy, and the copies pile up.

# %%
fractional.halves()


# %% [markdown]
# One pass gives 16, 32, 38, 56. A second pass, on the right, gives 16, 40, 60, 92. That is the running total of the data, as we demanded.

# %% [markdown]
# ## Any order
#
# Divide each weight by the one before it, and a pattern appears.
#
# | Order | $w(1) / w(0)$ | $w(2) / w(1)$ | $w(3) / w(2)$ |
# |---|---|---|---|
# | 2 | 2 ÷ 1 | 3 ÷ 2 | 4 ÷ 3 |
# | 3 | 3 ÷ 1 | 4 ÷ 2 | 5 ÷ 3 |
# | ½ | ½ ÷ 1 | 1½ ÷ 2 | 2½ ÷ 3 |
#
# The top starts at $r$, the bottom starts at 1, and both go up in ones:
#
# $$w(0) = 1, \qquad w(j) = w(j-1)\,\frac{r+j-1}{j}.$$
#
# To see why, hang the data on the powers of a placeholder $y$, so that the power counts the years: $16 + 24y + 20y^2 + \dots$ Do the same with the weights of order ½, and multiply:
#
# $$\begin{aligned} (16 + 24y + 20y^2 + \dots)\,(1 + \tfrac12 y + \tfrac38 y^2 + \dots) &= 16 + (24 + 8)\,y + (20 + 12 + 6)\,y^2 + \dots \\ &= 16 + 32y + 38y^2 + \dots \end{aligned}$$
#
# Those are the piles in the picture. So accumulating is *multiplying* by a series, which is called the **generating function** of the weights.
#
# One accumulation multiplies by the geometric series $1 + y + y^2 + \dots = (1-y)^{-1}$. Then $r$ of them multiply by $(1-y)^{-r}$, and that makes sense for any real $r$. Its derivatives at $y = 0$ are $r$, then $r(r+1)$, and so on, so its Taylor series is
#
# $$(1-y)^{-r} = 1 + \frac{r}{1}\,y + \frac{r\,(r+1)}{1 \cdot 2}\,y^2 + \frac{r\,(r+1)(r+2)}{1 \cdot 2 \cdot 3}\,y^3 + \dots$$
#
# Each weight has one more factor above and one more below, which is our pattern. And since powers multiply by adding their exponents, we get two more results at no cost.
#
# - **Orders add.** Accumulating to order 0.3 and then to order 0.7 is accumulating to order 1.
# - **Order $-r$ restores order $r$**, since together they make order 0, which changes nothing. For $r = -1$ the weights are 1, −1, 0, 0, …: the differences of chapter 01.
#
# Papers often write the weights with gamma functions, as $\Gamma(r+j) / (\Gamma(j+1)\,\Gamma(r))$. The numbers are the same, but that form breaks down at $r = 0$ and $r = -1$. Ours does not.

# %% [markdown]
# ## Write it, then import it
#
# Each formula is a loop. Python counts positions from 0, so at position `k` we can look up to `k` years back.

# %%
def weights(r, n):
    w = np.ones(n)
    for j in range(1, n):
        w[j] = w[j - 1] * (r + j - 1) / j
    return w


# %%
def accumulate(x, r):
    w, X = weights(r, len(x)), np.zeros(len(x))
    for k in range(len(x)):
        for j in range(k + 1):
            X[k] += w[j] * x[k - j]
    return X


# %%
half = accumulate([16, 24, 20, 32], 0.5)
print("order 1/2:", half)
print("again:    ", accumulate(half, 0.5))
print("restored: ", accumulate(half, -0.5))

seen = china.loc[:2016].to_numpy()
print("same as greylab:", np.allclose(accumulate(seen, 0.37), gl.accumulate(seen, r=0.37)))

# %% [markdown]
# Those are the numbers in the picture, and order −½ brings the data back. A sum of this kind is a **convolution**, and `np.convolve` does both loops in one call. In `greylab`, `gl.restore(X, r)` accumulates to order $-r$.

# %% [markdown]
# ## The order is a memory
#
# Here are your weights, and the piles that they make from the same four values.
#
# **Try this.** Follow the light blue blocks, which come from the first value. Predict the order at which it is forgotten after its own year, and the order at which it is remembered unchanged for ever. What happens beyond that?

# %%
fractional.memory(weights)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $r = 0$ there is no memory, and $X$ is the series itself. At $r = 1$ the 16 stays 16 for ever. In between it fades, quickly at first and then very slowly. Above 1 it *grows*: old values count for more than new ones.
#
# The formula says why. The factor $(r+j-1)/j$ is below 1 exactly when $r < 1$. Papers call that case **priority to new information**.
#
# </details>

# %% [markdown]
# ## FGM: the same five steps
#
# The **fractional grey model** is GM(1,1) with order $r$ in the first step and order $-r$ in the last. One detail needs care. In chapter 02 we replaced $X(k) - X(k-1)$ by $x(k)$, which is true only at order 1. Here the difference must stay:
#
# $$X(k) - X(k-1) = -a\,z(k) + b, \qquad k = 2, \dots, n.$$
#
# The background value $z(k)$ and the time response are as before. The curve still starts at $x(1)$, because $w(0) = 1$ makes $X(1) = x(1)$ at every order.
#
# In the code, `X[:-1]` is every total but the last and `X[1:]` every total but the first, so one line makes all the $z(k)$. `np.column_stack` sets the two columns of $B$ side by side.

# %%
def fgm(x, r, length):
    X = accumulate(x, r)
    z = (X[:-1] + X[1:]) / 2
    B = np.column_stack([-z, np.ones(len(z))])
    a, b = np.linalg.lstsq(B, np.diff(X))[0]
    k = np.arange(length)
    X_hat = (x[0] - b / a) * np.exp(-a * k) + b / a
    return accumulate(X_hat, -r)


# %% [markdown]
# Like the code of chapter 02, this fails when $a = 0$, and `gl.FGM` does not. Liu et al. do not print their order. We **recovered** it, by searching for the $r$ that matches their column. Below, `fit.path(15)` gives the twelve fitted values and the three forecasts as one array.

# %%
recovered = 1.0585128
ours = fgm(seen, recovered, 15)
fit = gl.FGM(r=recovered).fit(seen)
print(f"largest gap to the printed column: {abs(ours - printed['FGM']).max():.3f}")
print("same as greylab:", np.allclose(ours, fit.path(15)))

for model in [gl.GM11(), gl.FGM(r=recovered), gl.Drift()]:
    missed = gl.mape(china.loc[2017:], model.fit(china.loc[:2016]).forecast(3))
    print(f"held-out MAPE {missed:.2f}%: {model.name}")

# %% [markdown]
# One number matches all fifteen printed values to their rounding. In the held-out years FGM beats both GM(1,1) and drift.

# %% [markdown]
# ## Choosing the order
#
# Least squares gives the **coefficients** $a$ and $b$, but only after $r$ has been fixed. That makes $r$ a **hyperparameter**. We choose it to minimise some measure of error, called the **loss**. Ours is the fitted MAPE, so the held-out years play no part. The left panel below shows the loss close to your order, as if by torchlight.
#
# **Try this.** Will $r = 0.5$, which gives priority to new information, beat $r = 1$? Guess, and then walk from end to end. How many deep valleys are there? Watch the shape of the errors on the way.

# %%
fractional.choose(china, fgm)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $r = 0.5$ the fitted MAPE is 3.53%, five times that of GM(1,1), and the U is much deeper. Just above 1 the U flattens, and by 1.25 it has turned over. There is a second valley at the far left.
#
# The held-out error is lowest at $r = 1.106$, where it is 0.32%. But there the fit is three times worse than the best, so nothing known in 2016 pointed to that order.
#
# </details>

# %% [markdown]
# A computer does the same walk. It tries an evenly spaced list of orders and keeps the best, which is called a **grid search**. `np.argmin` gives the position of the smallest number in a list.

# %%
def loss(x, r):
    return gl.mape(x[1:], fgm(x, r, len(x))[1:])


def best_order(x, low, high, step=0.002):
    grid = np.arange(low, high, step)
    losses = [loss(x, r) for r in grid]
    return grid[np.argmin(losses)]


# %%
for low, high in [(0, 0.5), (0.5, 1.25)]:
    r = best_order(seen, low, high)
    print(f"from {low} to {high}: r = {r:.3f}, fitted MAPE {loss(seen, r):.2f}%")

# %% [markdown]
# The winner is close to the recovered order, though not on it. The runner-up is a whole order away, and fits almost as well.

# %% [markdown]
# ## Why two valleys?
#
# Here is the whole walk, with its left end magnified.

# %%
fractional.valleys(china.loc[:2016])

# %% [markdown]
# A population changes by a few per cent a year, so to a first approximation it is a constant. An accumulated constant is level at order 0, and a rising straight line at order 1. The whitening equation can draw both. At an order in between, the accumulated constant grows roughly like $k^r$: steeply at first, then more slowly, but without limit. An exponential that slows down runs into a ceiling, so it cannot follow. Here is FGM at order ½, on twelve values that are all 100.

# %%
fractional.bend()

# %% [markdown]
# It forecasts decline for a series that has never moved. So the useful orders lie near 0 and near 1, and the two valleys are really two different models.
#
# - At $r = 1$, restoring removes the constant $b/a$, and the data are modelled as **one exponential**.
# - At $r = 0$ there is nothing to restore, so they are modelled as **an exponential plus a constant**, which can speed up or level off.
#
# A small step away from either adds a small bend. Look at the fitted growth, in per cent a year, from 2007 on.

# %%
for r in [1, 1.048]:
    fitted = fgm(seen, r, 12)
    growth = 100 * (fitted[2:] / fitted[1:-1] - 1)
    print(f"r = {r:5}:", growth.round(1))

# %% [markdown]
# GM(1,1) is stuck with one rate. At the best order the rate doubles, from 2.1% to 4.2%, and that is why FGM wins. A small step is enough, so the grid must be fine: steps of 0.1 would have jumped over this order.

# %% [markdown]
# ## Does new information really get priority?
#
# The weights describe $X$. What we care about is the forecast, and least squares and restoring come in between. So measure it: raise one observation by 1%, refit at the same order, and see how far the forecast for 2019 moves. The right panel does that for each year in turn.
#
# **Try this.** At $r = 0$ the weights give the old years nothing at all. Predict which two years will then move the forecast most.

# %%
fractional.influence(china, fgm)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The claim holds for the newest year: the lower the order, the more 2016 matters. At $r = 0$, a 1% error in 2016 becomes a 2.5% error in the forecast. Priority to new information is also priority to new noise.
#
# But the runner-up is the *oldest* year, which GM(1,1) ignores altogether. The curve starts from it.
#
# And raising any year in between *lowers* the forecast, even 2015. At order 0 we are fitting the yearly rises. A higher 2015 makes its own rise larger and the next one smaller, so growth seems to be speeding up less.
#
# </details>

# %% [markdown]
# ## Break it: two orders, one fit, two futures
#
# Take Shanghai's people aged 60 to 69, a series that we chose to make the point, and fit it up to 2016. We find the best order in each valley, and forecast to 2030.

# %%
sixties = gl.load("shanghai_ages")["aged_60_69"]
past, later = sixties.loc[:2016].to_numpy(), sixties.loc[2017:].to_numpy()
orders = [best_order(past, 0, 0.5), best_order(past, 0.5, 1.25)]
for r in orders:
    path = fgm(past, r, 25)  # 2006 to 2030
    missed = gl.mape(later, path[11:15])
    print(f"r = {r:.3f}: fitted {loss(past, r):.2f}%, held out {missed:.1f}%, 2030: {path[-1]:.0f}")

# %%
fractional.futures(sixties, orders, fgm)

# %% [markdown]
# The two fits can hardly be told apart, and their forecasts for 2030 are 2.4 million people apart. The grid prefers the higher order, by a few hundredths of a percentage point, and that is the one with the larger held-out error. Neither saw the levelling off.
#
# How firm is that preference? Statistics are often revised. We change each value at random by about half a per cent, search again, and repeat 40 times.

# %%
rng = np.random.default_rng(0)
lower_wins = 0
for _ in range(40):
    revised = past * (1 + rng.normal(0, 0.005, len(past)))
    if best_order(revised, 0, 1.1, step=0.01) < 0.5:
        lower_wins += 1
print(f"the lower valley wins {lower_wins} times in 40")

# %% [markdown]
# A revision too small to see on a plot can flip the choice, and the forecast jumps with it. So plot the loss before you trust its minimum. If two valleys are about equally deep, report both forecasts: the data have not decided between them.

# %% [markdown]
# ## Summary
#
# - Accumulation of **order $r$** is a weighted sum of the past, with $w(0) = 1$ and $w(j) = w(j-1)\,(r+j-1)/j$.
# - Orders add. Order 0 changes nothing, order 1 is the running total, and order $-r$ restores.
# - Between orders 0 and 1 the weights fade with age, and above 1 they grow. A year's weight is not its influence on the forecast.
# - **FGM** is GM(1,1) on that accumulation, with $X(k) - X(k-1)$ on the left of the regression. Its growth rate can change.
# - On slowly changing data the loss usually has two narrow valleys, near 0 and near 1. They can fit alike and forecast very differently.
#
# **Sources.** The China data and the printed columns are from Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, Table 4, where the FGM column is the second of two headed OGM. Fractional accumulation is due to Wu (2015), as cited in Liu et al. The steps of FGM, the principle of priority to new information and the Shanghai data are in Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*, Eq. 1 to 8 and 29.
#
# [Exercises](exercises/04_fractional_accumulation.ipynb) · [Solutions](solutions/04_fractional_accumulation.ipynb) · [Glossary](glossary.md) · Next: [05 · Combined accumulation](05_combined_accumulation.ipynb)
