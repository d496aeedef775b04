# %% [markdown]
# # 05 · Combined accumulation
#
# Liu et al.'s own model for China, which we shall finish building in chapter 07, accumulates with two hyperparameters. Their search chose $r = 0$ and $\delta = 1.0049$.
#
# In the last chapter, order 0 meant no accumulation at all. Has the search thrown away the idea that grey models rest on? Here is what their accumulation does to the data.

# %%
import numpy as np

import greylab as gl
from greylab.pictures import combined

china = gl.load("china")["aged_65_plus"]
combined.puzzle(china.loc[:2016])


# %% [markdown]
# Their $r = 0$ is almost exactly our $r = 1$. The same letter means two different things, and a reader who carries a value from one paper to another will accumulate once too often or once too seldom. To keep the two apart, we shall write theirs as $r'$, read "r prime".
#
# By the end of this chapter you will know where the extra order comes from, and what $\delta$ does. You will be able to write the whole operation, undo it, and say when undoing it is dangerous.

# %% [markdown]
# ## Weights by date
#
# FGM beat GM(1,1) because a fractional order bends the running total, and so lets the growth rate change. It took a weighted sum over the whole past to do that. There is a simpler way to bend a total: multiply each observation by a weight before adding it in. That weight depends on the observation's *date* and stays with it for ever, whereas $w(j)$ depends on its *age* and changes every year.
#
# Which weights? Think of the running total as an area. Observation number $i$ is a bar of height $x(i)$, standing between the times $i-1$ and $i$, so it has width 1. Now measure time with a warped clock, which reads $t^\delta$ at time $t$, for some $\delta > 0$. The bar's width becomes
#
# $$u(i) = i^\delta - (i-1)^\delta.$$
#
# These are the **Hausdorff weights**, and $\delta$ is the Hausdorff order. The area of the first $k$ bars is the **Hausdorff accumulation**:
#
# $$U(k) = u(1)\,x(1) + u(2)\,x(2) + \dots + u(k)\,x(k).$$

# %%
def hausdorff(delta, n):
    i = np.arange(1, n + 1)
    return i**delta - (i - 1) ** delta


# %% [markdown]
# **Try this.** Below are the values 4, 6, 5 and 8 on an ordinary clock. In chapter 04, a *small* order favoured new information. Predict which way δ must go to do the same. Is there a bar whose width never changes?

# %%
combined.clock(hausdorff)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# It takes a *large* δ. Above 1 the clock speeds up, and late values count for more. Below 1 it slows down, and early values count for more. At $\delta = 1$, $U$ is the running total.
#
# The first width is always $u(1) = 1$. And the widths add up to the last reading of the clock, $u(1) + \dots + u(k) = k^\delta$, since everything in between cancels. So δ bends the total of a constant series into the shape $k^\delta$.
#
# </details>

# %% [markdown]
# ## Both at once, by hand
#
# Which is the better bend, by age or by date? Liu et al. offer both, and let a search decide. Their **combined accumulation** takes the Hausdorff accumulation, and then accumulates *that* to order $r'$:
#
# $$H(k) = w(0)\,U(k) + w(1)\,U(k-1) + \dots + w(k-1)\,U(1).$$
#
# Take $\delta = 2$, whose weights are the odd numbers, and $r' = 1/2$, whose weights are 1, 1/2, 3/8, 5/16.
#
# | $k$ | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|
# | $x(k)$ | 4 | 6 | 5 | 8 |
# | $u(k)$ | 1 | 3 | 5 | 7 |
# | $u(k)\,x(k)$ | 4 | 18 | 25 | 56 |
# | $U(k)$ | 4 | 22 | 47 | 103 |
# | $H(k)$ | 4 | 22 + 2 = 24 | 47 + 11 + 1.5 = 59.5 | 103 + 23.5 + 8.25 + 1.25 = 136 |
#
# There are three steps: **scale** by $u$, **total**, and **accumulate** to order $r'$.

# %% [markdown]
# ## Write it, then import it
#
# Each step is one line. The last uses the accumulation that you wrote in chapter 04.

# %%
def combine(x, r_prime, delta):
    scaled = hausdorff(delta, len(x)) * x
    U = np.cumsum(scaled)
    return gl.accumulate(U, r_prime)


print("ours:   ", combine([4, 6, 5, 8], r_prime=0.5, delta=2))
print("greylab:", gl.accumulate_combined([4, 6, 5, 8], r=0.5, delta=2))

# %% [markdown]
# Both give the last row of our table. Mind the name: `gl.accumulate_combined` follows the paper and calls $r'$ plain `r`. So do `gl.CFODGMW` and its slider in `gl.explore`.

# %% [markdown]
# ## Where the extra order comes from
#
# The middle step, the total, is an accumulation of order 1. The last step adds order $r'$, and orders add. So there are really just two steps: **scale by $u$, and accumulate to order $r' + 1$**.
#
# At $\delta = 1$ the scaling does nothing, and $H$ is the accumulation of chapter 04 with
#
# $$r = r' + 1.$$

# %%
seen = china.loc[:2016].to_numpy()
H = combine(seen, r_prime=0.3, delta=1)
print("same as order 0.3:", np.allclose(H, gl.accumulate(seen, r=0.3)))
print("same as order 1.3:", np.allclose(H, gl.accumulate(seen, r=1.3)))

# %% [markdown]
# That solves the puzzle. The Hausdorff accumulation already contains one running total, and $r'$ counts only what is added on top. So $r' = 0$ with $\delta = 1.0049$ is a running total, very slightly tilted towards the later years.
#
# Liu et al. define the operator for positive $r'$ and use it at 0. Nothing in the algebra stops us from going down to $r' = -1$, which at $\delta = 1$ gives the data themselves.

# %% [markdown]
# ## Two sliders, one table of weights
#
# How much of $x(i)$ ends up in $H(k)$? It is scaled by $u(i)$, and by then it is $k - i$ years old. With the weights $w$ of order $r' + 1$, the answer is
#
# $$\underbrace{u(i)}_{\text{date}} \times \underbrace{w(k-i)}_{\text{age}}.$$
#
# On the left below is a table of these products, with a row for each total and a column for each observation. It is a triangle, because no total may use the future. It starts in one colour, since in a running total every weight is 1. On the right is its last row.
#
# **Try this.** Predict which slider will make vertical stripes, and which diagonal ones. Push each to its top, with the other left where it starts. Then find a setting at which the *middle* years count most. Neither slider can do that alone.

# %%
combined.recipe(combine)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# With $r' = 0$, δ makes vertical stripes: a column is one date. With $\delta = 1$, $r'$ makes diagonal ones: a diagonal is one age.
#
# For a hump, set them against each other. At $r' = 1$ and $\delta = 2$, age favours the old and date favours the new, and the seventh observation counts most.
#
# If you know matrices, this table is the one that multiplies the column of $x$ to give $H$.
#
# </details>

# %% [markdown]
# ## Undoing it
#
# Undo the steps in reverse, as you take off your shoes before your socks. First restore order $r' + 1$, and *then* divide by the Hausdorff weights. The division is always possible, since $\delta > 0$ makes every $u(i)$ positive.
#
# In our example we need order −3/2, whose weights are 1, −3/2, 3/8, 1/16. For the third value they give $59.5 - 36 + 1.5 = 25$, and dividing by $u(3) = 5$ brings back $x(3) = 5$.

# %%
def uncombine(H, r_prime, delta):
    scaled = gl.restore(H, r_prime + 1)
    return scaled / hausdorff(delta, len(H))


H = np.array([4, 24, 59.5, 136])
print("ours:         ", uncombine(H, r_prime=0.5, delta=2).round(2))
print("greylab:      ", gl.restore_combined(H, r=0.5, delta=2).round(2))
print("divided first:", gl.restore(H / hausdorff(2, 4), 1.5).round(2))


# %% [markdown]
# The last line shows that the sequence matters. Two accumulations may be swapped, but an accumulation and a scaling may not.

# %% [markdown]
# ## What does the second slider buy?
#
# To find out, we put $H$ in place of $X$ in the five steps of GM(1,1). That means: scale the data, run FGM of order $r' + 1$, and divide by $u$ again. The clock keeps running beyond the data, so the forecast for year $n + h$ is divided by $u(n+h)$.
#
# This is a trial model of our own. Liu et al. also change the equation and the least squares, in ways that the next two chapters explain.

# %%
def trial(x, r_prime, delta, length):
    scaled = hausdorff(delta, len(x)) * x
    fit = gl.FGM(r=r_prime + 1).fit(scaled)
    return fit.path(length) / hausdorff(delta, length)


# %% [markdown]
# **Try this.** Below, $\delta = 1.4$ has bent China's total too far, and the fit is poor. Leave δ alone, and repair the fit with $r'$. Predict which way to go, and how far. Then do the same at $\delta = 0.6$. What do your two answers have in common?

# %%
combined.repair(china, trial)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $\delta = 1.4$ the best fit is at $r' = -0.35$, and at $\delta = 0.6$ it is at $r' = 0.46$. The fitted MAPE is 0.32% both times, and $H$ has almost the same shape. In each case $r' + \delta$ is a little over 1.
#
# </details>

# %% [markdown]
# ## The loss is a landscape
#
# With two hyperparameters the grid is a table. Here is the fitted MAPE all over it. Dark is good.

# %%
combined.landscape(china.loc[:2016])

# %% [markdown]
# The dashed line crosses the two valleys of chapter 04, which lie at $r'$ near −1 and near 0. Each has become a diagonal trench. The shorter one has a bright ridge just beside it, so a small step there can ruin the fit.
#
# Why diagonal? Treat the data as roughly constant. Then $U(k)$ grows like $k^\delta$. Each further order of accumulation raises the power by about one, as integrating does, so $H$ grows roughly like $k^{r'+\delta}$. The whitening equation copes when that power is near 0 or near 1. So the loss depends mostly on the **sum** $r' + \delta$. Let us walk along the longer trench. For each δ we try the values of $r'$ that put the sum near 1, and keep the best.

# %%
for delta in [0.6, 0.8, 1.0, 1.4, 1.8]:
    grid = np.arange(0.9, 1.2, 0.002) - delta
    losses = [gl.mape(seen[1:], trial(seen, r_prime, delta, 12)[1:]) for r_prime in grid]
    best = grid[np.argmin(losses)]
    missed = gl.mape(china.loc[2017:], trial(seen, best, delta, 15)[12:])
    print(f"δ = {delta}, r′ = {best:+.2f}: fitted {min(losses):.2f}%, held out {missed:.1f}%")

# %% [markdown]
# The sum stays near 1.05 while $r'$ travels by more than a whole order. None of these fits is clearly better than the one at $\delta = 1$, which is plain FGM, and the held-out errors are much alike.
#
# So δ does bend the total, and it could replace the fractional order: with $r' = 0$ and $\delta = 1.05$ the fitted MAPE is 0.31% too. But on this series, with this equation, having *both* buys almost nothing. Nor should we read a meaning into a tuned δ. A very different one, with another $r'$, would have done as well.

# %% [markdown]
# ## Break it: restoring amplifies noise
#
# Accumulating and then restoring returns the data exactly. But a model never restores the true $H$. It restores its own $\hat H$, which is a little off. How much does that little matter?
#
# At $r' = 0$ and $\delta = 1$, restoring takes the difference of two large totals. Suppose that they are 1,100 and 1,200, so the value is 100. Let the first be 0.1% too low and the second 0.1% too high. The difference becomes $1201.2 - 1098.9 = 102.3$, which is wrong by **2.3%**. The smoothing that we admired in chapter 01 has run backwards.
#
# **Try this.** Below, every $H(k)$ of China carries a fixed random error of about 0.1%. Predict which slider can do more damage to the restored values, and in which years.

# %%
combined.amplify(china, uncombine)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# $r'$ does more damage. At $\delta = 1$ the restored MAPE is about 0.1% for $r' = -1$, where there is nothing to undo, 0.7% for $r' = 0$ and 5% for $r' = 1$. Lowering δ to 0.5 raises that last figure to 13%.
#
# The late years suffer most. There $H$ is largest compared with the one value that we want from it. Those are the years next to the forecast.
#
# </details>

# %% [markdown]
# ## How much is it amplified?
#
# We can measure the damage without any random numbers. Raise one total by 1%, restore, and note by how many per cent the last value moves. In our example, raising the 1,200 moves it by +12%, and raising the 1,100 moves it by −11%.
#
# If the totals have independent errors of about 1%, these moves happen all at once, each with a random sign. Variances add, so the typical result is
#
# $$\text{gain} = \sqrt{\text{move}_1^2 + \text{move}_2^2 + \dots + \text{move}_n^2}.$$
#
# The **gain** is the per cent of error that comes out for each per cent that goes in. In the example it is $\sqrt{11^2 + 12^2}$, or about 16.

# %%
def gain(x, r_prime, delta):
    squares = 0
    for i in range(len(x)):
        H = combine(x, r_prime, delta)
        H[i] *= 1.01
        move = 100 * (uncombine(H, r_prime, delta)[-1] / x[-1] - 1)
        squares += move**2
    return np.sqrt(squares)


# %%
for r_prime, delta in [(-1, 1), (0, 1), (1, 1), (1, 0.5), (1, 2)]:
    print(f"r′ = {r_prime:2}, δ = {delta:3}: gain {gain(china.to_numpy(), r_prime, delta):3.0f}")

# %% [markdown]
# For China's plain running total the gain is 15. One more order makes it 172, so an error of 0.1% in $H$ becomes one of 17% in the restored value. A small $\delta$ makes things worse, because the last value is then a thinner slice of the total.
#
# This is the gain for *rough* errors, which change from year to year. If every $H(k)$ is 0.1% too high, every restored value is just 0.1% too high. The time response of GM(1,1) is a smooth curve, so it has escaped the worst so far. The next chapter ends with a model that can zig-zag, and a zig-zag is the roughest error of all.

# %% [markdown]
# ## Summary
#
# - The **Hausdorff weights** $u(i) = i^\delta - (i-1)^\delta$ depend on an observation's date, and the weights $w(j)$ on its age. A $\delta$ above 1 favours late values.
# - The **combined accumulation** scales by $u$, totals, and accumulates to order $r'$.
# - The total is one order, so $r' = r - 1$. The running total is $r' = 0$, $\delta = 1$. **Liu et al. and `greylab` both call $r'$ plain `r`.**
# - To restore, undo order $r' + 1$ and *then* divide by $u$.
# - On slowly changing data the two hyperparameters largely trade off, and the fit fixes little more than $r' + \delta$.
# - Restoring magnifies rough errors, the more so for large $r'$, small $\delta$ and late years.
#
# **Sources.** The operator, the China data and the values of $r'$ and $\delta$ are from Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, Eq. 11 and 12. They write $h^{(0)}$ for our $U$ and $h^{(r)}$ for our $H$. The Hausdorff accumulation is due to Chen et al. (2020), as cited in Liu et al.
#
# [Exercises](exercises/05_combined_accumulation.ipynb) · [Solutions](solutions/05_combined_accumulation.ipynb) · [Glossary](glossary.md) · Next: [06 · Midpoint discretisation](06_midpoint_discretisation.ipynb)
