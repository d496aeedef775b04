# %% [markdown] slideshow={"slide_type": "slide"}
# # 07 · Weighted least squares
#
# We now seem to have every part of Liu et al.'s model: the combined accumulation of chapter 05, and the midpoint recursion of chapter 06. The paper gives its three hyperparameters for China to fourteen decimals. So let us put the parts together, with ordinary least squares, and subtract the paper's Table 4.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import pandas as pd

import greylab as gl
from greylab.show import axes, draw, live, slider

china = gl.load("china")["aged_65_plus"]
train, test = china.loc[:2016], china.loc[2017:]
printed = gl.published("liu2022_table4")["CFODGMW"]
LIU = {"r": 0, "delta": 1.00492011229591, "alpha": 3.49253638869618}

# %%
plain = gl.CFODGMW(**LIU, weights="equal").fit(train)
gap = pd.concat([plain.fitted, plain.forecast(3)]) - printed

ax = axes("Ours minus printed (10,000 people)")
draw(ax, gap.loc[:2016], "fitted", marker=".")
draw(ax, gap.loc[2016:], "forecast", marker=".")
print(f"gap in 2019: {gap[2019]:.0f}")

# %% [markdown]
# The data, the equation and the hyperparameters are the same, and by 2019 we are two million people short. What differs is how much each year counts when the coefficients are estimated.
#
# By the end of this chapter you will be able to weight a regression, say what Liu et al.'s weights favour, and write their whole model from a blank cell. Its name is **CFODGMW**: the **C**ombined **F**ractional **ODGM**, with **W**eighted least squares.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why late rows dominate
#
# Ordinary least squares sounds even-handed, since every row enters the sum once. Try it on a model with one coefficient, in which a rise $Y$ is a fixed share $\mu$ of a total $H$.
#
# | Row | 1 | 2 | 3 |
# |---|---|---|---|
# | Total, $H$ | 10 | 20 | 100 |
# | Rise, $Y$ | 2 | 3 | 10 |
# | The row's own answer, $Y/H$ | 0.20 | 0.15 | 0.10 |
#
# We minimise $\sum (Y - \mu H)^2$. Its derivative is $-2 \sum H\,(Y - \mu H)$, which is zero when
#
# $$\mu = \frac{\sum H\,Y}{\sum H^2} = \frac{\sum H^2 \cdot (Y/H)}{\sum H^2} = \frac{100 \times 0.20 + 400 \times 0.15 + 10000 \times 0.10}{10500} = 0.103.$$
#
# So the estimate is an average of the rows' own answers, in which each row has $H^2$ votes. The third holds 95% of them. An accumulated series grows as it goes, so its big rows are its late ones.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Give each row a weight
#
# To share out the votes differently, multiply each squared miss by a **weight** $W$, and minimise $\sum W\,(Y - \mu H)^2$. The same steps give each row $W H^2$ votes. With $W = 1/H^2$ they have one each, and $\mu$ is the plain mean, 0.15.
#
# That choice has a meaning of its own:
#
# $$\sum \frac{1}{H^2}\,(Y - \mu H)^2 = \sum \left(\frac{Y - \mu H}{H}\right)^2.$$

# %% [markdown] slideshow={"slide_type": "slide"}
# Each miss is measured as a share of its total, so that missing 10 by 1 is as bad as missing 100 by 10. We call these **relative weights**.

# %%
totals, rises = np.array([10, 20, 100]), np.array([2, 3, 10])

ax = axes("Rise, $Y$", xlabel="Total, $H$")
draw(ax, (totals, rises), "observed")
for name, W, colour in [("Equal", 1, "blue"), ("Relative", 1 / totals**2, "orange")]:
    slope = np.sum(W * totals * rises) / np.sum(W * totals**2)
    draw(ax, ([0, 100], [0, 100 * slope]), colour, f"{name} weights, μ = {slope:.3f}")


# %% [markdown]
# The blue line all but passes through the big point. The orange one heeds the two small points, and pays with a miss of 5 on the right. Neither is correct in itself: they answer different questions.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Weights with three coefficients
#
# On the combined accumulation $H$, row $k$ of the midpoint model is
#
# $$\underbrace{H(k+1) - H(k-1)}_{Y(k)} = \mu_1 H(k) + \mu_2\,k^\alpha + \mu_3, \qquad k = 2, \dots, n-1.$$
#
# Write $B(k)$ for the row $[H(k),\ k^\alpha,\ 1]$, and $\mu$ for the column of three coefficients. We need no new solver, because a weight can move inside the square:
#
# $$\sum_k W(k)\,\bigl(Y(k) - B(k)\,\mu\bigr)^2 = \sum_k \Bigl(\sqrt{W(k)}\,Y(k) - \sqrt{W(k)}\,B(k)\,\mu\Bigr)^2.$$
#
# So **multiply both sides of each row by $\sqrt{W(k)}$, and use ordinary least squares**. Put the scaled rows into chapter 02's matrix formula, and the square roots pair up to give the form that papers print, with the weights on the diagonal of a matrix $W$:
#
# $$\mu = (B^\top W B)^{-1} B^\top W Y.$$

# %% [markdown] slideshow={"slide_type": "slide"}
# Only the ratios of the weights matter, since doubling them all doubles the sum without moving its minimum.

# %%
def weighted_least_squares(B, Y, W):
    root = np.sqrt(W)
    return np.linalg.lstsq(B * root[:, None], Y * root)[0]


print(weighted_least_squares(totals[:, None], rises, 1 / totals**2).round(3))


# %% [markdown]
# That is the 0.15 that we found by hand. Row $k$ of the midpoint model predicts $H(k+1)$, so its relative weight is
#
# $$W(k) = \frac{1}{H(k+1)^2}.$$

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it
#
# Here is the whole model, using nothing but NumPy.
#
# 1. **Accumulate** $x$ to $H$, with the orders $r$ and $\delta$.
# 2. **Estimate** $\mu$ from the rows $k = 2, \dots, n-1$, with relative weights.
# 3. **Recurse** from $H(1)$ and $H(2)$, as far as you wish.
# 4. **Restore**.
#
# For steps 1 and 4, recall that the combined accumulation is a matrix. It multiplies $x(p)$ by the Hausdorff weight $u(p) = p^\delta - (p-1)^\delta$, and then accumulates to order $r + 1$: once for the Hausdorff sum, and $r$ times more. The weights of that order are $w(0) = 1$ and $w(j) = w(j-1)\,(r + j)/j$.

# %%
def accumulation_matrix(r, delta, size):
    j, p = np.arange(1, size), np.arange(1, size + 1)
    w = np.cumprod([1, *((r + j) / j)])
    u = p**delta - (p - 1) ** delta
    return np.tril(w[abs(p[:, None] - p)]) * u  # row k, column p: w(k − p) u(p)


# %%
def rows(x, r, delta, alpha):
    H, k = accumulation_matrix(r, delta, len(x)) @ x, np.arange(2, len(x))
    B = np.column_stack([H[1:-1], k**alpha, np.ones(len(k))])
    return H, B, H[2:] - H[:-2]


# %% [markdown]
# Mind the slices. For $k = 2, \dots, n-1$, `H[:-2]` holds $H(k-1)$, `H[1:-1]` holds $H(k)$ and `H[2:]` holds $H(k+1)$. Restoring means solving the accumulation's equations for $x$, with a matrix large enough to cover the forecast.

# %%
def cfodgmw(x, r, delta, alpha, length):
    H, B, Y = rows(x, r, delta, alpha)
    mu1, mu2, mu3 = weighted_least_squares(B, Y, 1 / H[2:] ** 2)
    H_hat = [H[0], H[1]]
    for k in range(2, length):
        H_hat.append(H_hat[-2] + mu1 * H_hat[-1] + mu2 * k**alpha + mu3)
    return np.linalg.solve(accumulation_matrix(r, delta, length), H_hat)


# %% slideshow={"slide_type": "slide"}
observed = train.to_numpy()
ours = pd.Series(cfodgmw(observed, **LIU, length=15), index=china.index)

print(f"largest gap {abs(ours - printed).max():.4f}")
pd.DataFrame({"observed": china, "ours": ours, "printed": printed}).round(2)

# %% [markdown]
# All fifteen values of Table 4, to the last printed digit. The package does the same, and uses relative weights unless told otherwise. We also compare the two away from $r = 0$, where more of the matrix comes into play.

# %% slideshow={"slide_type": "slide"}
for setting in [LIU, {"r": 0.4, "delta": 0.8, "alpha": 1.0}]:
    other = gl.CFODGMW(**setting).fit(train)
    values = [*other.fitted, *other.forecast(3)]
    print("same values:", np.allclose(values, cfodgmw(observed, **setting, length=15)))

# %%
fit = gl.CFODGMW(**LIU).fit(train)
print(f"fitted MAPE from 2006: {fit.mape:.4f}%")
print(f"fitted MAPE from 2007: {gl.mape(train.loc[2007:], fit.fitted.loc[2007:]):.4f}%")
print(f"held-out MAPE:         {gl.mape(test, fit.forecast(3)):.4f}%")


# %% [markdown]
# The first and last figures are the paper's. Look at the top of the table, though: the recursion copies *two* observations, and the paper's MAPE leaves out only one. `greylab` follows the paper, so 2006 counts as a perfect fit. Without that free zero the error is a tenth larger. On a series of seven points it would be a fifth larger.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Which years count?
#
# Chapter 04 gave priority to new information. Do these weights? To find out, make them adjustable:
#
# $$W(k) = \frac{1}{H(k+1)^\gamma}.$$
#
# Equal weights are $\gamma = 0$, and Liu et al.'s are $\gamma = 2$. Each bar below stands at the year $k+1$ that its row predicts. On the right, an error under zero means that the model is too low.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** Predict which year has the tallest bar at γ = 2, then move there. Go on to 4, and back to −4. Does the forecast care?

# %% slideshow={"slide_type": "skip"}
def show(left, right, fit, W):
    share = 100 * W / W.sum()
    error = 100 * (pd.concat([fit.fitted, fit.forecast(3)]) / china - 1)
    left.bar(train.index[2:], share, color="grey")
    draw(right, error.loc[:2016], "fitted", marker=".")
    draw(right, error.loc[2016:], "forecast", marker=".")
    return (
        f"The first row has {share[0]:.1f}% of the weight, and the last {share[-1]:.1f}%. "
        f"MAPE: fitted {fit.mape:.2f}%, held out {abs(error.loc[2017:]).mean():.2f}%."
    )


# %% slideshow={"slide_type": "skip"}
def weight_panels(limit):
    left, right = axes("Share of the weight (%)", "Error (%)")
    right.axhline(0, color="black", linewidth=0.8)
    left.set_ylim(0, 75)
    right.set_ylim(-limit, limit)
    return left, right


# %%
def tilt(left, right, gamma):
    W = 1 / gl.accumulate_combined(observed, LIU["r"], LIU["delta"])[2:] ** gamma
    return show(left, right, gl.CFODGMW(**LIU, weights=W).fit(train), W)


live(tilt, *weight_panels(limit=4), gamma=slider("γ", -4, 4, start=0, step=0.1))


# %% [markdown]
# <details><summary>What you should see</summary>
#
# Relative weights favour the *oldest* rows. At γ = 2 the row for 2007 has 37.8% of the weight, and the row for 2016 has 1.7%.
#
# The fitted error stays between 0.4% and 0.6% throughout, but the held-out error is 1.15% at γ = 0, 0.42% at γ = 2 and 2.54% at γ = 4. Favouring the newest rows, with γ = −4, gives 0.50%. Opposite weightings forecast about equally well, so one good result says little about which is right.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## All three hyperparameters
#
# The weights are made from $H$, so $r$ and $\delta$ do two jobs at once. They change the series that is modelled, and they change which rows count. These sliders start near Liu et al.'s values.
#
# **Try this.** Which of the three sliders cannot move the bars? Raise δ to 1.05, and watch both errors. Put it back and raise r to 0.1, then to 1. Can α rescue the forecast there?

# %%
def whole_model(left, right, r, delta, alpha):
    W = 1 / gl.accumulate_combined(observed, r, delta)[2:] ** 2
    return show(left, right, gl.CFODGMW(r, delta, alpha).fit(train), W)


orders = {"r": slider("r", 0, 1, start=0), "delta": slider("δ", 0.8, 1.3, start=1)}
live(whole_model, *weight_panels(limit=15), **orders, alpha=slider("α", 0, 5, start=3.5))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# α never touches $H$, so it leaves the bars alone. At δ = 1.05 the fitted error improves from 0.53% to 0.35%, while the held-out error goes from 0.34% to 3.28%. At r = 0.1 the held-out error is 7.26%.
#
# At r = 1 the first row holds 59% of the weight, and the curve leaves the picture. Lowering α to 1 brings it back, with a held-out error of 4.13%. The three hyperparameters have to be chosen together, which is the subject of chapter 09.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: three readings, three answers
#
# How did we know that the weight is $1/H(k+1)^2$? The paper does not quite say. It defines the model for any weights and describes two cases: equal weights, and the list $1/H(2)^2, \dots, 1/H(n)^2$. That list has $n - 1$ entries, and there are $n - 2$ rows. You can drop its first entry or its last, which makes three reasonable readings.

# %%
H, B, Y = rows(observed, **LIU)
readings = {"1/H(k+1)²": 1 / H[2:] ** 2, "1/H(k)²": 1 / H[1:-1] ** 2, "Equal": np.ones(len(Y))}
fits = {name: gl.CFODGMW(**LIU, weights=W).fit(train) for name, W in readings.items()}
paths = pd.DataFrame({name: pd.concat([f.fitted, f.forecast(14)]) for name, f in fits.items()})

pd.DataFrame({
    "gap to Table 4": paths.sub(printed, axis=0).abs().max().round(3),
    "held-out MAPE": [round(gl.mape(test, f.forecast(3)), 2) for f in fits.values()],
    "forecast for 2030": paths.loc[2030].round().astype(int),
})  # fmt: skip

# %% slideshow={"slide_type": "slide"}
ax = axes("Aged 65+ (10,000 people)")
draw(ax, train, "observed")
draw(ax, test, "held out")
for name, colour in zip(paths, ["blue", "green", "purple"], strict=True):
    draw(ax, paths[name].loc[:2016], colour, name)
    draw(ax, paths[name].loc[2016:], colour, linestyle="--")

# %% [markdown]
# Only the first reading gives the printed table, so that choice is **recovered** from the paper's results. The second happens to forecast these three years better. On the fitted years you can hardly tell the curves apart, yet by 2030 they are 36 million people apart. When you publish a model, publish its code.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: are the late rows really noisier?
#
# There is a principle for choosing weights. If the rows' errors are independent, the most precise estimate gives each row a weight of one over its variance. Relative weights are therefore right when the misses grow in proportion to $H$. We can look. Here are the misses of the rows under equal weights, inside the funnel that relative weights assume.

# %%
misses = Y - B @ weighted_least_squares(B, Y, readings["Equal"])
funnel = H[2:] * np.sqrt(np.mean(misses**2) / np.mean(H[2:] ** 2))

ax = axes("Miss of the row (10,000 people)")
ax.fill_between(train.index[2:], -funnel, funnel, color="#DDEEF8", label="In proportion to $H$")
ax.bar(train.index[2:], misses, color="grey", width=0.6)
print(f"first row to last: H grows {H[-1] / H[2]:.1f} times, Y grows {Y[-1] / Y[0]:.1f} times")

# %% [markdown] slideshow={"slide_type": "slide"}
# The funnel widens, and the misses do not. There is a reason. With $r = 0$ and $\delta$ near 1, the left side $Y(k)$ is just two neighbouring observations added together. It grows far more slowly than $H$, and we should expect the same of its noise. Our example by hand also had no constant term. With one, a fit is steered by the rows at both ends, and the late ones have no monopoly.
#
# Ten rows are thin evidence, so we ask more series. Shanghai's yearbook gives 37 of them, for its districts and age bands. We hold out three years of each, and count how often relative weights forecast better than equal ones. (`ahead` is `forecast` as a plain array, without the warning that one of these forecasts turns negative.)

# %%
tables = [gl.load(f"shanghai_{name}") for name in ["population", "elderly", "ages"]]
series = [table[column] for table in tables for column in table]


def held_out(x, alpha, weights):
    fit = gl.CFODGMW(r=0, delta=1, alpha=alpha, weights=weights).fit(x.iloc[:-3])
    return gl.mape(x.iloc[-3:], fit.ahead(3))


# %%
for alpha in [0, 1, 2, 3.5]:
    wins = sum(held_out(x, alpha, "relative") < held_out(x, alpha, "equal") for x in series)
    print(f"α = {alpha:3}: relative weights win on {wins:2} of {len(series)} series")

# %% [markdown]
# Without a time term it is a draw, and with one, equal weights usually win. These series come from one city and move together, so they are not 37 independent trials. But the gain on China is plainly not a rule. Treat the weights as one more choice to be tested on held-out years.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - **Weighted least squares** minimises $\sum W(k) \times \text{miss}^2$. Multiply each row by $\sqrt{W(k)}$, and solve as usual.
# - **Relative weights**, $W(k) = 1/H(k+1)^2$, measure each miss as a share of the total. They favour the oldest rows, and suit misses that grow with $H$.
# - **CFODGMW** accumulates with $r$ and $\delta$, fits the midpoint rows with $k^\alpha$ and relative weights, recurses from two values, and restores. It has three hyperparameters and three coefficients.
# - It reproduces Liu et al.'s Table 4 to the printed digit. Other readings of the weights fit about as well, and forecast differently.
#
# **Sources.** Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478: Eq. 37 to 47 and Table 4. The Shanghai series are from the Shanghai Statistical Yearbook 2021, as printed in Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*.
#
# [Exercises for this chapter](exercises/07_weighted_least_squares.ipynb) · Next: [08 · Theta correction](08_theta_correction.ipynb)
