# %% [markdown] slideshow={"slide_type": "slide"}
# # 05 · Combined accumulation
#
# Liu et al.'s own model for China, which we shall finish building in chapter 07, accumulates with two hyperparameters. Their search chose $r = 0$ and $\delta = 1.0049$.
#
# In the last chapter, order 0 meant no accumulation at all. Has the search thrown away the idea that grey models rest on? Here is what their accumulation does to the data.

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.show import axes, draw, live, slider

china = gl.load("china")["aged_65_plus"]
seen = china.loc[:2016]

# %%
ax = axes("Accumulation (10,000 people)")
draw(ax, gl.accumulate(seen, r=0), "observed", "Order 0: the data")
draw(ax, gl.accumulate(seen, r=1), "baseline", "Order 1: the running total")
draw(ax, gl.accumulate_combined(seen, r=0, delta=1.0049), "accumulated", "Liu et al., r = 0")


# %% [markdown]
# Their $r = 0$ is almost exactly our $r = 1$. The same letter means two different things, and a reader who carries a value from one paper to another will accumulate once too often or once too seldom.
#
# By the end of this chapter you will know where the extra order comes from and what $\delta$ does. You will be able to write the whole operation as one matrix, undo it, and say when undoing it is dangerous.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Weights by date
#
# The weights $w(j)$ of chapter 04 depend on an observation's *age*. As the years pass, it slides along the weights. There is another way to favour some observations: give each a weight that depends on its *date*, and let it keep that weight for ever.
#
# Think of the running total as an area. Observation number $p$ is a bar of height $x(p)$, standing between the times $p-1$ and $p$, so it has width 1. Now measure time with a warped clock, which reads $t^\delta$ at time $t$, for some $\delta > 0$. The bar's width becomes
#
# $$u(p) = p^\delta - (p-1)^\delta.$$
#
# These are the **Hausdorff weights**, and $\delta$ is the Hausdorff order. The area of the first $k$ bars is the **Hausdorff accumulation**:
#
# $$U(k) = u(1)\,x(1) + u(2)\,x(2) + \dots + u(k)\,x(k).$$

# %% slideshow={"slide_type": "slide"}
def hausdorff(delta, n):
    return np.diff(np.arange(n + 1) ** delta)


titles = ["δ = 0.5", "δ = 1", "δ = 2"]
panels = axes("Value, $x(p)$", "", "", xlabel="Clock, $t^δ$", title=titles, height=2.8)
for ax, delta in zip(panels, [0.5, 1, 2], strict=True):
    edges, widths = np.arange(4) ** delta, hausdorff(delta, 4)
    ax.bar(edges, [4, 6, 5, 8], widths, align="edge", color="#009E73", edgecolor="white")


# %% [markdown]
# These are the same four values, 4, 6, 5 and 8, on three clocks. At $\delta = 1$ every width is 1, and $U$ is the running total. Above 1 the clock speeds up and late values count for more. Below 1 it slows down and early values count for more. Mind the direction: it is a *small* $r$ but a *large* $\delta$ that favours new information.
#
# The first width is always $u(1) = 1$. And the widths add up to the last reading of the clock, $u(1) + \dots + u(k) = k^\delta$, since everything in between cancels.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Both at once, by hand
#
# Liu et al.'s **combined accumulation** takes the Hausdorff accumulation, and then accumulates *that* to order $r$:
#
# $$H(k) = w(0)\,U(k) + w(1)\,U(k-1) + \dots + w(k-1)\,U(1).$$
#
# Take $\delta = 2$, whose weights are the odd numbers, and $r = 1/2$, whose weights are 1, 1/2, 3/8, 5/16.
#
# | $k$ | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|
# | $x(k)$ | 4 | 6 | 5 | 8 |
# | $u(k)$ | 1 | 3 | 5 | 7 |
# | $u(k)\,x(k)$ | 4 | 18 | 25 | 56 |
# | $U(k)$ | 4 | 22 | 47 | 103 |
# | $H(k)$ | 4 | 22 + 2 = 24 | 47 + 11 + 1.5 = 59.5 | 103 + 23.5 + 8.25 + 1.25 = 136 |
#
# There are three steps: **scale** by $u$, **total**, and **accumulate** to order $r$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The operator as a matrix
#
# Each step makes weighted sums of its input, so each is a matrix that multiplies a column of values. Scaling is a diagonal matrix, $D$. Accumulation of order $r$ is a matrix $A_r$ with $w(k-p)$ in row $k$ and column $p$. It has zeros above the diagonal, because no total may use the future. For four points,
#
# $$D = \begin{bmatrix} u(1) & 0 & 0 & 0 \\ 0 & u(2) & 0 & 0 \\ 0 & 0 & u(3) & 0 \\ 0 & 0 & 0 & u(4) \end{bmatrix}, \qquad A_r = \begin{bmatrix} 1 & 0 & 0 & 0 \\ w(1) & 1 & 0 & 0 \\ w(2) & w(1) & 1 & 0 \\ w(3) & w(2) & w(1) & 1 \end{bmatrix}.$$
#
# The running total is $A_1$, a triangle of ones. The step that comes first stands next to $x$, so the three steps read from right to left:
#
# $$H = A_r\,A_1\,D\,x.$$

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why this r is one less
#
# Chapter 04 showed that orders add. In matrices, that says $A_r A_1 = A_{r+1}$, and so
#
# $$H = A_{r+1}\,D\,x.$$
#
# There is the extra order. The Hausdorff accumulation already contains one running total, and $r$ counts only what is added on top. At $\delta = 1$, $D$ is the identity and $H$ is the plain accumulation of order $r + 1$.
#
# | At $\delta = 1$ | The data | Half an accumulation | The running total | Twice |
# |---|---|---|---|---|
# | $r$ in FGM | 0 | 0.5 | 1 | 2 |
# | $r$ in the combined accumulation | −1 | −0.5 | 0 | 1 |
#
# So $r = 0$ with $\delta = 1.0049$ is a running total, very slightly tilted towards the later years. Liu et al. define the operator for positive $r$ and use it at 0, but nothing in the algebra stops us from going down to −1.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it
#
# We build $A_r$ from the recurrence for $w$, placing $w(j)$ on the $j$-th diagonal below the main one.

# %%
def order_matrix(r, n):
    A, w = np.eye(n), 1
    for j in range(1, n):
        w = w * (r + j - 1) / j
        A += w * np.eye(n, k=-j)
    return A


def combined(r, delta, n):
    return order_matrix(r + 1, n) @ np.diag(hausdorff(delta, n))


# %%
M = combined(r=0.5, delta=2, n=4)
print(M)
print("H:", M @ [4, 6, 5, 8])

# %% [markdown]
# One multiplication gives the last row of our table. Row $k$ of the matrix is the recipe for $H(k)$: the entry in column $p$ is a weight for age, of order $r+1$, times the weight $u(p)$ for date. We check against `greylab`, and check the claim about the orders too.

# %%
H = gl.accumulate_combined(china, r=0.3, delta=0.8)
print("same as greylab:", np.allclose(H, combined(0.3, 0.8, 15) @ china))

H = gl.accumulate_combined(china, r=0.3, delta=1)
print("at δ = 1, same as order 0.3:", np.allclose(H, gl.accumulate(china, r=0.3)))
print("at δ = 1, same as order 1.3:", np.allclose(H, gl.accumulate(china, r=1.3)))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two sliders, one matrix
#
# On the left is the matrix for twelve years, with each row shaded relative to its largest entry. On the right is its last row, as shares of that row's sum.
#
# **Try this.** Move δ alone, and then $r$ alone. Which makes vertical stripes, and which diagonal ones? Then find a setting at which the *middle* years count most. No single order can do that.

# %% slideshow={"slide_type": "skip"}
dates = np.arange(1, 13)


def recipe(left, right, r, delta):
    M = combined(r, delta, 12)
    left.pcolormesh(dates, dates, M / M.max(axis=1, keepdims=True), cmap="Greens", vmin=0, vmax=1)
    shares = 100 * M[-1] / M[-1].sum()
    right.bar(dates, shares, color="#009E73")
    return f"The oldest value has {shares[0]:.1f}% of the weight, and the newest {shares[-1]:.1f}%."


# %%
left, right = axes("Row, $k$", "Share of the weight in $H(12)$ (%)", xlabel="Observation, $p$")
left.set(xlim=(0.5, 12.5), ylim=(12.5, 0.5))
right.set_ylim(0, 50)
live(recipe, left, right, r=slider("r", -0.5, 1, start=0), delta=slider("δ", 0.5, 2, start=1.5))


# %% [markdown]
# <details><summary>What you should see</summary>
#
# With $r = 0$, δ makes vertical stripes: a column is one date. With $\delta = 1$, $r$ makes diagonal ones: a diagonal is one age. At $r = 0$ and $\delta = 1$ the triangle is all one shade.
#
# For a hump, set them against each other. At $r = 1$ and $\delta = 2$, age favours the old and date favours the new, and the seventh observation counts most.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Undoing it
#
# Undo the steps in reverse, as you take off your shoes before your socks. First accumulate to order $-(r+1)$, and then divide by the Hausdorff weights:
#
# $$x = D^{-1} A_{-(r+1)}\,H.$$
#
# The division is always possible, since $\delta > 0$ makes every $u(p)$ positive. In our example the order is −3/2, whose weights are 1, −3/2, 3/8, 1/16. For the third value they give $59.5 - 36 + 1.5 = 25$, and dividing by $u(3) = 5$ brings back $x(3) = 5$.

# %%
def inverse(r, delta, n):
    return np.diag(1 / hausdorff(delta, n)) @ order_matrix(-(r + 1), n)


H = np.array([4, 24, 59.5, 136])
print("ours:         ", (inverse(0.5, 2, 4) @ H).round(2))
print("greylab:      ", gl.restore_combined(H, r=0.5, delta=2).round(2))
print("divided first:", (order_matrix(-1.5, 4) @ (H / hausdorff(2, 4))).round(2))


# %% [markdown]
# The last line shows that the sequence matters. Two orders of accumulation may be swapped, but an accumulation and a scaling may not. Note also that a forecast for year $n + h$ must be divided by $u(n+h)$: the clock keeps running beyond the data.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What does the second slider buy?
#
# To find out, we put $H$ in place of $X$ in the five steps of GM(1,1). This is a trial model of our own. Liu et al. also change the equation and the least squares, in ways that the next two chapters explain.

# %%
def trial(x, r, delta, length):
    H = gl.accumulate_combined(x, r, delta)
    z = (H[:-1] + H[1:]) / 2
    a, b = np.linalg.lstsq(np.column_stack([-z, np.ones(len(z))]), np.diff(H))[0]
    k = np.arange(length)
    return gl.restore_combined(H[0] * np.exp(-a * k) - b * np.expm1(-a * k) / a, r, delta)


x = seen.to_numpy()
print(
    "r = 0.06, δ = 1 is FGM(1.06):", np.allclose(trial(x, 0.06, 1, 12), gl.FGM(1.06).fit(x).fitted)
)

# %% [markdown]
# With two hyperparameters the grid is a table, and the loss is a landscape. We compute the fitted MAPE for China up to 2016.

# %% slideshow={"slide_type": "slide"}
orders, deltas = np.linspace(-1, 1, 101), np.linspace(0.2, 2, 91)
losses = np.array([[gl.mape(x[1:], trial(x, r, d, 12)[1:]) for r in orders] for d in deltas])

ax = axes("Hausdorff order, δ", xlabel="Order, $r$", height=4)
shades = ax.pcolormesh(orders, deltas, losses, norm="log", vmin=0.3, vmax=30, cmap="viridis")
ax.figure.colorbar(shades, label="Fitted MAPE (%)", ticks=[0.3, 1, 3, 10, 30], format="%g")
draw(ax, ([-1, 1], [1, 1]), "red", "δ = 1: FGM", linestyle="--")

# %% [markdown]
# Dark is good. The dashed line crosses the two valleys of chapter 04, now at $r$ near −1 and near 0. Each has become a long diagonal trench. The lower one has a bright ridge just beside it, so a small step there can ruin the fit.

# %% [markdown] slideshow={"slide_type": "slide"}
# We can see why. Treat the data as roughly a constant, $c$. The widths add up to $k^\delta$, so $U(k) = c\,k^\delta$. Each further order of accumulation raises the power by about one, as integrating does, so $H$ grows roughly like $k^{r+\delta}$. The whitening equation copes when that power is near 0 or near 1. So the loss depends mostly on the **sum** $r + \delta$. Let us walk along the longer trench.

# %%
for delta in [0.6, 0.8, 1.0, 1.4, 1.8]:
    nearby = np.linspace(0.9, 1.2, 151) - delta
    r = min(nearby, key=lambda r: gl.mape(x[1:], trial(x, r, delta, 12)[1:]))
    error = 100 * abs(trial(x, r, delta, 15) / china.to_numpy() - 1)
    scores = f"fitted {error[1:12].mean():.2f}%, held out {error[12:].mean():.1f}%"
    print(f"δ = {delta}, best r = {r:+.3f}, sum {r + delta:.3f}: {scores}")

# %% [markdown]
# The sum stays near 1.05 while $r$ travels by more than a whole order. None of these fits is clearly better than the one at $\delta = 1$, which is plain FGM, and the held-out errors are much alike. On this series, with this equation, the second slider buys almost nothing. It also warns us not to read a meaning into a tuned $\delta$: a very different one, with another $r$, would have done as well.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: restoring amplifies noise
#
# Accumulating and then restoring returns the data exactly. But a model never restores the true $H$. It restores its own $\hat H$, which is a little off. How much does that little matter?
#
# At $r = 0$ and $\delta = 1$, restoring takes the difference of two large totals. Suppose that they are 1,100 and 1,200, so the value is 100. Let the first be 0.1% too low and the second 0.1% too high. The difference is now $1201.2 - 1098.9 = 102.3$, which is wrong by **2.3%**. The smoothing that we admired in chapter 01 has run backwards.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** Below, every $H(k)$ of China carries a fixed random error of about 0.1%, too small to see on the left. Predict which slider will do more damage to the restored values, and in which years.

# %% slideshow={"slide_type": "skip"}
shocks = np.random.default_rng(2).normal(0, 0.001, size=15)


def amplify(left, right, r, delta):
    H = gl.accumulate_combined(china, r, delta)
    restored = gl.restore_combined(H * (1 + shocks), r, delta)
    draw(left, H / H.iloc[-1], "baseline", "Exact $H$")
    draw(left, H * (1 + shocks) / H.iloc[-1], "accumulated", "With errors", linestyle="none")
    draw(right, restored, "fitted", "Restored")
    before, after = 100 * abs(shocks).mean(), gl.mape(china, restored)
    return f"MAPE before restoring {before:.2f}%, after {after:.2f}%."


# %%
left, right = axes("$H(k)$, as a share of the last", "Aged 65+ (10,000 people)")
draw(right, china, "observed")
right.set_ylim(-3000, 35000)
live(amplify, left, right, r=slider("r", -1, 1.5, start=1), delta=slider("δ", 0.5, 2, start=1))


# %% [markdown]
# <details><summary>What you should see</summary>
#
# The order does more damage. At $\delta = 1$ the restored MAPE is about 0.1% for $r = -1$, where there is nothing to undo, 0.7% for $r = 0$ and 5% for $r = 1$. Lowering δ to 0.5 raises that last figure to 13%.
#
# The late years suffer most. There $H$ is largest compared with the one value that we want from it. Those are the years next to the forecast.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How much is it amplified?
#
# The matrix tells us the damage without any random numbers. A restored value is one row of the inverse times $H$. If each $H(p)$ has an independent error with a standard deviation of 1% of itself, then each contributes 1% of its own term in that sum. Variances add, so the restored value's error has a standard deviation of 1% of the root of the sum of the squared terms. Dividing by $x(n)$ gives the **gain**: the per cent error that comes out in the last year for each per cent that goes in.

# %% slideshow={"slide_type": "slide"}
def gain(x, r, delta):
    terms = inverse(r, delta, len(x))[-1] * (combined(r, delta, len(x)) @ x)
    return np.sqrt(np.sum(terms**2)) / x[-1]


ax, span = axes("Gain in 2019", xlabel="Order, $r$"), np.linspace(-1, 2, 31)
for delta, colour, line in [(0.2, "orange", "--"), (1, "blue", "-"), (2, "green", "-.")]:
    gains = [gain(china.to_numpy(), r, delta) for r in span]
    draw(ax, (span, gains), colour, f"δ = {delta}", linestyle=line)
    print(
        f"δ = {delta:<4}"
        + "".join(f"   r = {i // 10 - 1}: {gains[i]:6,.0f}" for i in (0, 10, 20, 30))
    )
ax.set_yscale("log")

# %% [markdown]
# For the plain running total the gain is 15. One more order makes it 172, so an error of 0.1% in $H$ becomes one of 17% in the restored value. A small $\delta$ makes things worse, because we then divide by a small $u(n)$.
#
# This is the gain for *rough* errors, which change from year to year. If every $H(k)$ is 0.1% too high, every restored value is just 0.1% too high. The time response of GM(1,1) is a smooth curve, so it has escaped the worst so far. The model of the next chapter can zig-zag, and a zig-zag is the roughest error of all.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - The **Hausdorff weights** $u(p) = p^\delta - (p-1)^\delta$ depend on an observation's date, and the weights $w(j)$ on its age. A $\delta$ above 1 favours late values.
# - The **combined accumulation** scales by $u$, totals, and accumulates to order $r$: $H = A_{r+1} D\,x$.
# - The total is one order, so **this $r$ is one less than the $r$ of FGM**. The running total is $r = 0$, $\delta = 1$.
# - To restore, accumulate to order $-(r+1)$ and *then* divide by $u$.
# - On slowly changing data the two hyperparameters largely trade off, and the fit fixes little more than $r + \delta$.
# - Restoring magnifies rough errors, the more so for large $r$, small $\delta$ and late years.
#
# **Sources.** The operator, the China data and the values of $r$ and $\delta$ are from Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, Eq. 11 and 12. They write $h^{(0)}$ for our $U$ and $h^{(r)}$ for our $H$. The Hausdorff accumulation is due to Chen et al. (2020), as cited in Liu et al.
#
# [Exercises for this chapter](exercises/05_combined_accumulation.ipynb) · Next: [06 · Midpoint discretisation](06_midpoint_discretisation.ipynb)
