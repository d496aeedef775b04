# %% [markdown]
# # 08 · Theta correction
#
# Jing'an is a district of central Shanghai. Guo et al. fitted several models to its population aged 60 or over, from 2006 to 2016, and held out four years. One is the FGM of chapter 04. Another, **GT-FGM**, is the same FGM with a correction added. Here is what they print in their Table 7.

# %%
import numpy as np

import greylab as gl
from greylab.pictures import theta as pictures

jingan = gl.load("shanghai_elderly")["Jing'an"]
train, test = jingan.loc[:2016], jingan.loc[2017:]
printed = gl.published("guo2023_table7")

# %%
for name in ["FGM", "GTFGM"]:
    print(f"{name:5} held-out MAPE {gl.mape(test, printed[name].loc[2017:]):.2f}%")
pictures.printed()

# %% [markdown]
# The correction removes more than half of the held-out error. What does it know that FGM does not?
#
# By the end of this chapter you will be able to say what GT-FGM, the grey Theta FGM, does in one sentence. You will build it from two simple parts, match three of the paper's tables, and see why its fitted error cannot be set beside that of the other grey models.

# %% [markdown]
# ## The model in one sentence
#
# Every grey model so far draws one curve from the start of the data. Once its coefficients are fixed, it never asks where the series has got to, and it never doubts its own slope. GT-FGM mends both habits:
#
# > **Start from the last observation, and keep only a share of the trend's rise.**
#
# The **trend** $\hat x$ is FGM's curve, and for Jing'an the paper keeps 80%. We can check that by hand. In 2016 Jing'an stood at 32.65. FGM's curve rises from 32.67 in 2016 to 38.95 in 2020, so the forecast for 2020 is
#
# $$32.65 + 0.8 \times (38.95 - 32.67) = 37.67.$$
#
# Table 7 prints 37.68, and the difference is rounding.
#
# **Try this.** The sentence makes two changes: a fresh start, and a smaller rise. Which of them earns the gain? Keeping 100% tests the fresh start alone. Predict whether its error will be nearer FGM's 3.57% or GT-FGM's 1.44%, then look.

# %%
pictures.kept()

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At 100% the error is 3.53%, almost FGM's. The trend passed so close to the 2016 observation that the fresh start makes no difference here. The whole gain comes from dropping a fifth of the rise, just as Jing'an's growth slowed. In hindsight 65% would have been better still. At 0% the forecast is the naive one.
#
# </details>

# %% [markdown]
# That answers the puzzle. But you will not find our sentence in the paper, which builds the model from a theta line and exponential smoothing. They come from the **Theta method**, which is widely used outside grey forecasting, and they will show us where the 80% comes from.

# %% [markdown]
# ## Magnify the residuals: the theta line
#
# Fit any trend $\hat x(k)$, and write $e(k) = x(k) - \hat x(k)$ for its residuals. The **theta line** is the trend plus those residuals magnified $\theta$ times:
#
# $$L(k) = \hat x(k) + \theta\,e(k) = \theta\,x(k) + (1-\theta)\,\hat x(k).$$
#
# At $\theta = 0$ it is the trend, and at $\theta = 1$ the data. Beyond 1 it is a caricature of the data, with every bend exaggerated. In this picture the trend is the least-squares straight line.

# %%
pictures.lines()


# %% [markdown]
# Jing'an's slight upward bend is hard to miss at $\theta = 5$. Nothing has been lost, because we can solve the definition for $x$:
#
# $$x(k) = \left(1 - \frac1\theta\right)\hat x(k) + \frac1\theta\,L(k).$$
#
# So the data are a mixture of two series: the trend, which holds the long run, and the theta line, which holds the local detail. To forecast, we extend each and mix them again. The trend extends itself. For the theta line we need a method that looks at the latest values.

# %% [markdown]
# ## Follow the theta line: exponential smoothing
#
# **Simple exponential smoothing**, SES, has no curve, only a running guess $S(k)$ at the next value. When the value arrives, the guess moves a share $s$ of the way towards it:
#
# $$S(1) = L(1), \qquad S(k+1) = s\,L(k) + (1-s)\,S(k).$$
#
# The hyperparameter $s$, from 0 to 1, is the **smoothing**. Put the formula into itself, and you find that the latest value has the weight $s$, the one before it $s(1-s)$, the next $s(1-s)^2$, and so on: hence "exponential". After the data nothing new arrives, so the guess stays at $S(n+1)$. SES knows where a series is, but not where it is going. A trend has the opposite fault.
#
# Put $S$ in the place of $L$ in the mixture, and we have the corrected value:
#
# $$\hat y(k) = \left(1 - \frac1\theta\right)\hat x(k) + \frac1\theta\,S(k).$$
#
# Try it by hand on four numbers and a rough trend, with $\theta = 2$ and $s = 0.5$. Each $S$ lies halfway between the $L$ and the $S$ of the year before.
#
# | $k$ | 1 | 2 | 3 | 4 | 5 | 6 |
# |---|---|---|---|---|---|---|
# | Data, $x$ | 10 | 14 | 12 | 16 | | |
# | Trend, $\hat x$ | 10 | 12 | 14 | 16 | 18 | 20 |
# | $L = 2x - \hat x$ | 10 | 16 | 10 | 16 | | |
# | $S$ | 10 | 10 | 13 | 11.5 | 13.75 | 13.75 |
# | $\hat y = (\hat x + S)/2$ | 10 | 11 | 13.5 | 13.75 | **15.875** | **16.875** |
#
# Beyond the data, half of the mixture is flat. So the trend rises by 2 a year, and the forecast by only 1.

# %% [markdown]
# ## Write it, then import it
#
# The correction takes any trend that covers both the data and the forecast.

# %%
def smooth(L, s, length):
    S = [L[0]]
    for k in range(length - 1):
        if k < len(L):
            S.append(s * L[k] + (1 - s) * S[k])
        else:
            S.append(S[k])  # nothing new arrives
    return np.array(S)


# %%
def correct(x, trend, theta, s):
    L = theta * x + (1 - theta) * trend[: len(x)]
    S = smooth(L, s, len(trend))
    return (1 - 1 / theta) * trend + S / theta


print(correct(np.array([10, 14, 12, 16]), np.array([10, 12, 14, 16, 18, 20]), theta=2, s=0.5))


# %% [markdown]
# That is the last row of the table. With a least-squares line as the trend and $\theta = 2$, this is the classical Theta method, `gl.Theta`, which also chooses $s$ from the data. With $\theta = 1$ the trend drops out, and we are smoothing the data themselves: that is `gl.SES`.
#
# GT-FGM takes FGM of order $r$ as the trend, and makes $\theta$ a hyperparameter. (`path` gives a fit's fitted values and then its forecast, as one array.)

# %%
def gtfgm(x, r, theta, s, length):
    trend = gl.FGM(r).fit(x).path(length)
    return correct(x, trend, theta, s)


fit = gl.GTFGM(r=0.5, theta=3, smoothing=0.7).fit(train)
print("same values:", np.allclose(fit.path(15), gtfgm(train.to_numpy(), 0.5, 3, 0.7, length=15)))

# %% [markdown]
# The two agree. `gl.GTFGM` takes $s = 1$ unless it is given a `smoothing`. Below, on the left, are the parts: the trend, and the theta line with its smoothed version. On the right is their mixture. The sliders start at the setting of Table 7, with $r$ rounded.
#
# **Try this.** Predict the forecast at θ = 1, then check. Back at θ = 5, lower s to 0.3: does the forecast change its level or its slope? Finally set s to 1 and r to 0.5, which makes a poor trend. What happens to the fitted values, and what to the forecast?

# %%
pictures.parts(smooth, correct)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At θ = 1 the theta line is the data and the trend has no share, so the forecast is flat. Lowering s makes $S$ lag, which lowers the whole forecast and leaves its slope alone.
#
# At r = 0.5 the trend bends the wrong way. The fitted values are pulled back towards the data every year, which trims their error from the trend's 3.08% to 2.30%. The forecast starts from the right level too. What the correction cannot mend is the trend's slope, and the held-out error rises from 1.45% to 3.73%.
#
# </details>

# %% [markdown]
# ## Back to the sentence
#
# With $s = 1$, smoothing just repeats the last value: $S(k) = L(k-1)$. Divide the definition of that theta line by $\theta$:
#
# $$\frac{S(k)}{\theta} = x(k-1) - \left(1 - \frac1\theta\right)\hat x(k-1).$$
#
# Put that into $\hat y(k)$, and collect the two trend terms:
#
# $$\hat y(k) = x(k-1) + \left(1 - \frac1\theta\right)\bigl(\hat x(k) - \hat x(k-1)\bigr), \qquad k = 2, \dots, n.$$
#
# Beyond the data $S$ stays at $L(n)$, so the same steps give
#
# $$\hat y(n+h) = \underbrace{x(n)}_{\text{last observation}} + \underbrace{\left(1 - \frac1\theta\right)}_{\text{share kept}}\ \underbrace{\bigl(\hat x(n+h) - \hat x(n)\bigr)}_{\text{the trend's rise}}.$$
#
# There is our sentence. The share is none at $\theta = 1$, half in the classical method, and 80% at Table 7's $\theta = 5$.
#
# The fresh start did nothing for Jing'an, but it matters when the trend misses the last observation. In chapter 02, GM(1,1) forecast a dip for Chongqing although its curve was rising.

# %%
chongqing = gl.load("chongqing")["aged_65_plus"]
print(f"2017, observed: {chongqing[2017]:.2f}")
print(f"2018, GM(1,1):  {gl.GM11().fit(chongqing).forecast(1)[2018]:.2f}")
print(f"2018, GT-FGM:   {gl.GTFGM(r=1, theta=5).fit(chongqing).forecast(1)[2018]:.2f}")

# %% [markdown]
# The curve rises by 10.37 that year. GT-FGM adds 80% of that rise to the observed 406.54, and the dip is gone.

# %% [markdown]
# ## Guo et al.'s three tables
#
# The paper tests the model on three series, and does not print their hyperparameters. The orders below are **recovered**: we searched for the $r$ that matches each printed FGM column.
#
# **Holding $\theta = 5$ and $s = 1$ for every series is our shortcut.** Guo et al. search afresh for each series: they choose $r$ first, and then $\theta$ and $s$ by the fitted error. Their worked example arrives at $\theta = 5$, but not every series does. Chapter 11 makes the full search. Is the shortcut enough for these three GT-FGM columns?

# %%
orders = {"guo2023_table4": 0.98252, "guo2023_table7": 0.0305, "guo2023_table8": 0}

for name, r in orders.items():
    table = gl.published(name)
    x = table["observed"].to_numpy()
    ours = gtfgm(x[:11], r, theta=5, s=1, length=15)
    gap, error = abs(table["GTFGM"] - ours).max(), gl.mape(x[11:], ours[11:])
    print(f"{name}: largest gap {gap:.4f}, held-out MAPE {error:.2f}%")

# %% [markdown]
# It is. Table 4 is Jing'an's whole population, Table 7 its elderly, and Table 8 the elderly of Xuhui district. All 45 values agree to the paper's rounding, and the held-out errors are the paper's.
#
# The paper's text describes a slightly different trend, the DGM of chapter 06 on the accumulation of order $r$. That is `gl.GTFGM(..., discrete=True)`, and it misses Table 7 by up to 0.05. The tables follow FGM, and so do we.

# %% [markdown]
# ## Break it: θ sits on its bound
#
# Did the model foresee that Jing'an would slow down? Guo et al.'s Eq. 25 chooses $r$ and $\theta$ to minimise the fitted MAE, and their Eq. 26 allows $\theta$ up to 5. (Eq. 25 chooses the two together, and the worked example one after the other. Chapter 11 tries both ways.) An optimum at the very end of its range is a warning, so let us hold $r$ still and look past the end.

# %%
for theta in [2, 3, 5, 10, 40, 200]:
    fit = gl.GTFGM(0.0305, theta).fit(train)
    fitted, held_out = gl.mae(train, fit.fitted), gl.mape(test, fit.forecast(4))
    print(f"θ = {theta:3}: fitted MAE {fitted:.3f}, held-out MAPE {held_out:.2f}%")

# %% [markdown]
# At $\theta = 5$ the fitted error is still falling, and it goes on falling until about 40. The trend was fitted to these very years, so on them it pays to keep nearly all of it. It was the bound, and not the data, that chose 80%.
#
# For contrast the picture adds China, whose growth sped up, with $r = 1$ and four years held out.

# %%
pictures.bound()

# %% [markdown]
# On Jing'an the bound served well: a freer search would have lost most of the gain. On China every bit of trend that is dropped makes the forecast worse. Holding back part of a trend can be a sensible precaution, but it is an assumption that growth will slow.

# %% [markdown]
# ## Break it: two kinds of fitted value
#
# Look again at the formula for $\hat y(k)$. Each fitted value starts from the *previous observation*, so it is only ever **one step ahead**. A fitted value of GM(1,1) or FGM lies on a curve that started in the first year and has not been corrected since.
#
# To make the point we choose a series that no exponential can follow: Shanghai's people aged 70 to 79, whose number fell and then rose.

# %%
pictures.one_step()

# %% [markdown]
# GT-FGM seems to have understood the turn. In fact it uses the very trend on the left, and is copying the data a year late.
#
# A fair comparison gives every model the same information. Below we keep all, 80% or none of that trend's rise. We start once from each previous year, and once from 2006.

# %%
x = gl.load("shanghai_ages")["aged_70_79"].to_numpy()
trend = gl.GM11().fit(x).path(len(x))

print("Fitted MAPE     from last year   from 2006")
for name, share in [("GM(1,1), 100%", 1), ("GT-FGM, 80%", 0.8), ("Naive, 0%", 0)]:
    one_step = x[:-1] + share * (trend[1:] - trend[:-1])
    curve = x[0] + share * (trend[1:] - trend[0])
    print(f"{name:15} {gl.mape(x[1:], one_step):13.2f}% {gl.mape(x[1:], curve):10.2f}%")

# %% [markdown]
# Read down a column, and GT-FGM is only a little ahead of its own trend. Nearly all of its apparent lead, 4.20% against 7.44%, came from reading across the columns. From last year, doing nothing at all fits best.
#
# Guo et al. did not profit from this. Their three series are smooth, so a fresh start gains little, and dropping a fifth of every rise costs more. In all three tables GT-FGM fits *worse* than FGM, and they print that: 0.78% against 0.56% in Table 7, where their text too names FGM as the best fit. They rest their case on held-out years, which are fair because no model sees any of them.
#
# So we end with those tests again, and add two simple rivals.

# %%
print("Held-out MAPE     FGM  GT-FGM   Theta   Drift")
for name, r in orders.items():
    x = gl.published(name)["observed"]
    print(name, end="")
    for model in [gl.FGM(r), gl.GTFGM(r, theta=5), gl.Theta(), gl.Drift()]:
        forecast = model.fit(x.loc[:2016]).forecast(4)
        print(f"{gl.mape(x.loc[2017:], forecast):7.1f}%", end="")
    print()

# %% [markdown]
# The paper's result stands: the correction improves on FGM all three times. It beats classical Theta too. But drift, which the paper does not try, is about level with it on the first series and better on the other two. Drift also starts from the last observation, and also rises more slowly than an accelerating curve. Chapter 12 holds this contest on many more series.

# %% [markdown]
# ## Summary
#
# - With $s = 1$, **GT-FGM** starts from the last observation and keeps the share $1 - 1/\theta$ of FGM's rise. It reproduces Guo et al.'s Tables 4, 7 and 8 with $\theta = 5$ and recovered orders. Holding $\theta$ and $s$ still is our shortcut: the paper chooses them for each series.
# - The **theta line** $L = \theta x + (1-\theta)\hat x$ magnifies a trend's residuals. **SES** follows it with a guess $S$ that moves a share $s$ towards each new value. The correction mixes them: $\hat y = (1 - 1/\theta)\,\hat x + S/\theta$.
# - The classical **Theta method** uses a straight line and $\theta = 2$.
# - On these series the fitted error pushes $\theta$ upwards, so its bound is the real choice.
# - GT-FGM's fitted values are **one step ahead**. Compare it with other models on held-out years.
#
# **Sources.** Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*: Eq. 11 to 26, and Tables 4, 7 and 8. The paper writes $\alpha$ for our $s$. Its fitted MAPEs count the copied first year, so they are lower than ours. The Theta method is due to Assimakopoulos and Nikolopoulos (2000), as cited there.
#
# [Exercises](exercises/08_theta_correction.ipynb) · [Solutions](solutions/08_theta_correction.ipynb) · [Glossary](glossary.md) · Next: [09 · Tuning](09_tuning.ipynb)
