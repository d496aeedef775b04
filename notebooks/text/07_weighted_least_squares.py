# %% [markdown]
# # 07 · Weighted least squares
#
# We have two parts of Liu et al.'s model: the combined accumulation of chapter 05, and the midpoint recursion of chapter 06. How much is still missing? The paper gives its three hyperparameters for China to fourteen decimals. So let us put the parts together, with ordinary least squares, and subtract the result from the paper's Table 4.

# %%
import warnings

import numpy as np

import greylab as gl
from greylab.pictures import weighted

china = gl.load("china")["aged_65_plus"]
train, test = china.loc[:2016], china.loc[2017:]  # the fitted and the held-out years
printed = gl.published("liu2022_table4")["CFODGMW"]
r_prime, delta, alpha = 0, 1.00492011229591, 3.49253638869618

# %%
weighted.gap()

# %% [markdown]
# The data, the equation and the hyperparameters are the same, and by 2019 we are two million people short. What differs is how much each year counts when the coefficients are estimated.
#
# By the end of this chapter you will be able to weight a regression, measure which rows steer it, and write Liu et al.'s whole model from a blank cell. Its name is **CFODGMW**: the **C**ombined **F**ractional **ODGM**, with **W**eighted least squares.

# %% [markdown]
# ## Equal weights are not equal votes
#
# Ordinary least squares sounds even-handed, since every row enters the sum once. Try it on a model with one coefficient, in which a rise $Y$ is a fixed share $\mu$ of a total $H$.
#
# | Row | 1 | 2 | 3 |
# |---|---|---|---|
# | Total, $H$ | 10 | 20 | 100 |
# | Rise, $Y$ | 2 | 3 | 10 |
# | The row's own answer, $Y/H$ | 0.20 | 0.15 | 0.10 |
#
# A row's **miss** is $Y - \mu H$, and we minimise $\sum (Y - \mu H)^2$. Its derivative is $-2 \sum H\,(Y - \mu H)$, which is zero when
#
# $$\mu = \frac{\sum H\,Y}{\sum H^2} = \frac{\sum H^2 \cdot (Y/H)}{\sum H^2} = \frac{100 \times 0.20 + 400 \times 0.15 + 10000 \times 0.10}{10500} = 0.103.$$
#
# So the estimate is an average of the rows' own answers, in which each row has $H^2$ votes. The third holds 95% of them.
#
# To share out the votes differently, multiply each squared miss by a **weight** $W$, and minimise $\sum W\,(Y - \mu H)^2$. This is **weighted least squares**. The same steps give each row $W H^2$ votes. With $W = 1/H^2$ they have one each, and $\mu$ is the plain mean, 0.15. That choice has a meaning of its own:
#
# $$\sum \frac{1}{H^2}\,(Y - \mu H)^2 = \sum \left(\frac{Y - \mu H}{H}\right)^2.$$
#
# Each miss is measured as a share of its total, so that missing 10 by 1 is as bad as missing 100 by 10. We call these **relative weights**.

# %%
totals, rises = np.array([10.0, 20, 100]), np.array([2.0, 3, 10])
weighted.votes(totals, rises)


# %% [markdown]
# The blue line all but passes through the big point. The orange one heeds the two small points, and pays with a miss of 5 at the third. Keep the two words apart: we *choose* the weights, and the votes *result*. Here it took very unequal weights to make the votes equal.

# %% [markdown]
# ## Weights with three coefficients
#
# On the combined accumulation $H$, row $k$ of the midpoint model is
#
# $$\underbrace{H(k+1) - H(k-1)}_{Y(k)} = \mu_1 H(k) + \mu_2\,k^\alpha + \mu_3, \qquad k = 2, \dots, n-1.$$
#
# Write $B(k)$ for the row $[H(k),\ k^\alpha,\ 1]$, and $B(k)\,\mu$ for the right side. We need no new solver, because a weight can move inside the square:
#
# $$\sum_k W(k)\,\bigl(Y(k) - B(k)\,\mu\bigr)^2 = \sum_k \Bigl(\sqrt{W(k)}\,Y(k) - \sqrt{W(k)}\,B(k)\,\mu\Bigr)^2.$$
#
# So **multiply both sides of each row by $\sqrt{W(k)}$, and use ordinary least squares**. Papers print the same thing as $\mu = (B^\top W B)^{-1} B^\top W Y$, with the weights on the diagonal of a matrix $W$. Only the ratios of the weights matter, since doubling them all doubles the sum without moving its minimum.

# %%
def weighted_least_squares(B, Y, W):
    scaled_B, scaled_Y = [], []
    for i in range(len(Y)):
        scaled_B.append(np.sqrt(W[i]) * B[i])
        scaled_Y.append(np.sqrt(W[i]) * Y[i])
    return np.linalg.lstsq(scaled_B, scaled_Y)[0]


column = np.column_stack([totals])  # B has one column here
print(weighted_least_squares(column, rises, 1 / totals**2).round(3))


# %% [markdown]
# That is the 0.15 that we found by hand. In the midpoint model, row $k$ predicts $H(k+1)$. Liu et al. measure its miss as a share of that total, so their weight is
#
# $$W(k) = \frac{1}{H(k+1)^2}.$$

# %% [markdown]
# ## Write it, then import it
#
# The whole model has four steps, and needs nothing but NumPy.
#
# 1. **Accumulate** $x$ to $H$, with the orders $r'$ and $\delta$.
# 2. **Estimate** $\mu$ from the rows $k = 2, \dots, n-1$, with relative weights.
# 3. **Recurse** from $H(1)$ and $H(2)$, as far as you wish.
# 4. **Restore**.
#
# Step 1 is chapter 05. Multiply $x(i)$ by the Hausdorff weight $u(i) = i^\delta - (i-1)^\delta$, and then accumulate to order $r' + 1$: once for the Hausdorff sum, and $r'$ times more.

# %%
def hausdorff(delta, n):
    i = np.arange(1, n + 1)
    return i**delta - (i - 1) ** delta


# %%
def accumulate(x, r):
    w = [1]
    for j in range(1, len(x)):
        w.append(w[-1] * (r + j - 1) / j)
    X = np.zeros(len(x))
    for k in range(len(x)):
        for i in range(k + 1):
            X[k] += w[k - i] * x[i]
    return X


# %% [markdown]
# Step 2 needs the rows and their weights. Python counts from 0, so $H(k)$ is `H[k - 1]`.

# %%
def rows(H, alpha):
    B, Y, W = [], [], []
    for k in range(2, len(H)):
        before, now, after = H[k - 2], H[k - 1], H[k]
        B.append([now, k**alpha, 1])
        Y.append(after - before)
        W.append(1 / after**2)
    return np.array(B), np.array(Y), np.array(W)


# %% [markdown]
# Taken over all the rows, `before`, `now` and `after` are the slices `H[:-2]`, `H[1:-1]` and `H[2:]`. Step 3 is chapter 06. Step 4 undoes step 1 in reverse: accumulate to the opposite order, and then divide by $u$.

# %%
def cfodgmw(x, r_prime, delta, alpha, length):
    H = accumulate(hausdorff(delta, len(x)) * x, r_prime + 1)
    B, Y, W = rows(H, alpha)
    mu1, mu2, mu3 = weighted_least_squares(B, Y, W)
    H_hat = [H[0], H[1]]
    for k in range(2, length):
        H_hat.append(H_hat[k - 2] + mu1 * H_hat[k - 1] + mu2 * k**alpha + mu3)
    return accumulate(H_hat, -(r_prime + 1)) / hausdorff(delta, length)


# %%
x = train.to_numpy()
ours = cfodgmw(x, r_prime, delta, alpha, length=15)
print("our forecast:    ", ours[12:].round(2))
print("printed forecast:", printed.loc[2017:].to_numpy())
print(f"largest gap in all 15 years: {abs(printed - ours).max():.4f}")

# %% [markdown]
# The gap of two million people has closed: all fifteen values agree with Table 4 to the last printed digit.
#
# `gl.CFODGMW` does the same, and uses relative weights unless told otherwise. Like the paper, it calls $r'$ plain `r`. We compare the two away from Liu et al.'s setting, where more of the accumulation comes into play.

# %%
other = gl.CFODGMW(r=0.4, delta=0.8, alpha=1).fit(train)
print("same forecast:", np.allclose(other.forecast(3), cfodgmw(x, 0.4, 0.8, 1, length=15)[12:]))

# %% [markdown]
# Back at their setting, here are the errors.

# %%
fit = gl.CFODGMW(r_prime, delta, alpha).fit(train)
print(f"fitted MAPE from 2006: {fit.mape:.4f}%")
print(f"fitted MAPE from 2007: {gl.mape(train.loc[2007:], fit.fitted.loc[2007:]):.4f}%")
print(f"held-out MAPE:         {gl.mape(test, fit.forecast(3)):.4f}%")


# %% [markdown]
# The first and last figures are the paper's. The recursion copies *two* observations, though, and the paper's MAPE leaves out only one. `greylab` follows the paper, so 2006 counts as a perfect fit. Without that free zero the error is a tenth larger. On a series of seven points it would be a fifth larger.

# %% [markdown]
# ## Which years count?
#
# With three coefficients a row has no "own answer", so we cannot count votes. But we can experiment. Add 1 to one row's $Y$, fit again, and see how far the model's value for that row follows. This is the row's **leverage**: 0 if the fit ignores it, and 1 if the fit obeys it. (`B[i] @ mu` multiplies the row by the coefficients, and adds up.)

# %%
def leverage(B, Y, W):
    mu = weighted_least_squares(B, Y, W)
    follows = []
    for i in range(len(Y)):
        nudged = Y.copy()
        nudged[i] += 1
        follows.append(B[i] @ weighted_least_squares(B, nudged, W) - B[i] @ mu)
    return np.array(follows)


print(leverage(column, rises, W=[1, 1, 1]).round(2))

# %% [markdown]
# On our three rows, the leverages are the shares of the votes. In general they add up to the number of coefficients. Now for China, with weights that we can tilt:
#
# $$W(k) = \frac{1}{H(k+1)^\gamma}.$$
#
# Equal weights are $\gamma = 0$, and Liu et al.'s are $\gamma = 2$. The bars show each row's share of all the weight, and of all the leverage. On the right, an error above zero means that the model is too low.
#
# **Try this.** At γ = 2, which row will have the least weight? Predict where that row will rank in leverage, from first to tenth. Then move there. Go on to 4, and back to −4: does the forecast care?

# %%
weighted.influence(leverage)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The weights swing to the oldest rows: at γ = 2, 2007 has 37.8% of the weight and 2016 only 1.7%. Yet 2016 ranks *second* in leverage. A middle row has neighbours on both sides to outvote it. At an end, the model can bend towards one row at little cost to the others, and $k^\alpha$ is a column that bends most at the last row.
#
# So the two ends lead under both weightings, and relative weights only swap them. The first and last leverages are 0.52 and 0.71 at γ = 0, and 0.77 and 0.56 at γ = 2.
#
# The fitted error stays between 0.39% and 0.58% throughout, but the held-out error is 1.15% at γ = 0, 0.42% at γ = 2 and 2.54% at γ = 4. Favouring the newest rows, with γ = −4, gives 0.50%. Opposite weightings forecast about equally well, so one good result says little about which is right.
#
# </details>

# %% [markdown]
# ## All three hyperparameters
#
# The weights are made from $H$, so the accumulation does two jobs at once. It changes the series that is modelled, and it changes how the rows are weighted. These sliders start near Liu et al.'s values.
#
# **Try this.** Which of the three sliders cannot move the weights? Raise δ to 1.05, and watch both errors. Put it back and raise r′ to 0.1, then to 1. Can α rescue the forecast there?

# %%
weighted.hyperparameters()

# %% [markdown]
# <details><summary>What you should see</summary>
#
# α never touches $H$, so it leaves the weights alone. At δ = 1.05 the fitted error improves from 0.53% to 0.35%, while the held-out error goes from 0.34% to 3.28%. At r′ = 0.1 the held-out error is 7.26%.
#
# At r′ = 1 the curve leaves the picture, and α can bring it back: the held-out error is 0.54% at α = 0.92. But it is under 1% only from 0.90 to 0.93, and you found that window by looking at the held-out years. The best *fit* is at α = 0.97, which misses by 2.68%. The three hyperparameters have to be chosen together, which is the subject of chapter 09.
#
# </details>

# %% [markdown]
# ## Break it: one index out
#
# The paper defines its model for any weights, and lists the relative ones as $1/H(2)^2, \dots, 1/H(n)^2$. That is $n - 1$ weights for $n - 2$ rows, so one must go. Its Eq. 47 tells us which: it divides each miss by the total being predicted, and that is $H(k+1)$. A reader who drops the last weight instead gets $1/H(k)^2$. Does so small a slip matter?

# %%
H = accumulate(hausdorff(delta, len(x)) * x, r_prime + 1)
readings = {"1/H(k+1)²": 1 / H[2:] ** 2, "1/H(k)²": 1 / H[1:-1] ** 2, "Equal": np.ones(10)}

for name, W in readings.items():
    forecast = gl.CFODGMW(r_prime, delta, alpha, weights=W).fit(train).forecast(14)
    gap, error = printed[2019] - forecast[2019], gl.mape(test, forecast.loc[:2019])
    print(f"{name:9}  gap in 2019 {abs(gap):3.0f}", end="  ")
    print(f"held-out MAPE {error:.2f}%  forecast for 2030 {forecast[2030]:,.0f}")

# %%
weighted.readings(readings)

# %% [markdown]
# Only the weight of Eq. 47 gives the printed table, which confirms our reading. The slip happens to forecast these three years better, so a good score would never have exposed it. On the fitted years you can hardly tell the three curves apart, yet by 2030 the slip adds over ten million people, and equal weights take away 25 million. Test a model against its printed table, and when you publish one, publish its code.

# %% [markdown]
# ## Break it: are the late rows really noisier?
#
# There is a principle for choosing weights. Suppose that two independent scales weigh you. One has a standard deviation $\sigma$ of 1 kg, and the other of 2 kg, so their **variances** $\sigma^2$ are 1 and 4. Blend their readings. Multiplying a reading by a share multiplies its variance by the square of that share, and independent variances add:
#
# $$\text{variance of the blend} = \text{share}^2 \times 1 + (1 - \text{share})^2 \times 4.$$
#
# Its derivative, $2 \times \text{share} - 8\,(1 - \text{share})$, is zero at a share of 4/5. The variance is then 0.8, less than that of the better scale alone. The best weights are 4 to 1: **one over the variance**. This is **inverse-variance weighting**, and it holds for the rows of a regression too. Multiplying a row by $\sqrt{W} = 1/\sigma$ makes every row equally noisy, and then they deserve equal weights.
#
# Relative weights are therefore the right ones when $\sigma$ grows in proportion to $H$. (Noise of unequal size is called **heteroscedasticity**.) We can look. Here are China's misses under equal weights, with the funnel that relative weights assume.

# %%
weighted.funnel()

# %% [markdown]
# The funnel widens, and the misses do not. There is a reason. With $r' = 0$ and $\delta$ near 1, the left side $Y(k)$ is just two neighbouring observations added together. From the first row to the last it grows only 1.4 times, while $H$ grows 4.7 times. We should expect the noise to keep pace with $Y$, and not with $H$.
#
# Ten rows are thin evidence, so we ask more series. Shanghai's yearbook gives 37, for its districts and age bands. We hold out three years of each, and count how often relative weights forecast better than equal ones.

# %%
shanghai = []
for name in ["shanghai_population", "shanghai_elderly", "shanghai_ages"]:
    table = gl.load(name)
    for heading in table:
        shanghai.append(table[heading])


# %%
def held_out(series, alpha, weights):
    fit = gl.CFODGMW(r=0, delta=1, alpha=alpha, weights=weights).fit(series.iloc[:-3])
    return gl.mape(series.iloc[-3:], fit.forecast(3))


# %% [markdown]
# A few of these fits go badly wrong, and `greylab` warns of them. They belong in the count, so the first line below keeps the warnings off the page.

# %%
with warnings.catch_warnings(record=True):
    for power in [0, 1, 2, 3.5]:
        wins = 0
        for series in shanghai:
            if held_out(series, power, "relative") < held_out(series, power, "equal"):
                wins += 1
        print(f"α = {power:3}: relative weights win on {wins:2} of {len(shanghai)} series")

# %% [markdown]
# Without a time term it is a draw, and with one, equal weights usually win. These series come from one city and move together, so they are not 37 independent trials. But the gain on China is plainly not a rule. Treat the weights as one more choice to be tested on held-out years.

# %% [markdown]
# ## Summary
#
# - **Weighted least squares** minimises $\sum W(k) \times \text{miss}^2$. Multiply each row by $\sqrt{W(k)}$, and solve as usual. With independent errors, the most precise weights are one over each row's variance.
# - **Relative weights**, $W(k) = 1/H(k+1)^2$, measure each miss as a share of the total. They suit misses that grow with $H$.
# - Weight is not influence. **Leverage** measures how far the fit follows a row. On China the two end rows have the most, and relative weights move the lead from the last to the first.
# - **CFODGMW** accumulates with $r'$ and $\delta$, fits the midpoint rows with $k^\alpha$ and relative weights, recurses from two values, and restores. It has three hyperparameters and three coefficients, and reproduces Liu et al.'s Table 4 to the printed digit.
#
# **Sources.** Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478: Eq. 37 to 47 and Table 4. The Shanghai series are from the Shanghai Statistical Yearbook 2021, as printed in Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*.
#
# [Exercises](exercises/07_weighted_least_squares.ipynb) · [Solutions](solutions/07_weighted_least_squares.ipynb) · [Glossary](glossary.md) · Next: [08 · Theta correction](08_theta_correction.ipynb)
