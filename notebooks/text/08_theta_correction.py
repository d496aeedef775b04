# %% [markdown] slideshow={"slide_type": "slide"}
# # 08 · Theta correction
#
# Jing'an is a district of central Shanghai. Guo et al. fitted two models to its population aged 60 or over, from 2006 to 2016, and held out four years. One is the FGM of chapter 04. The other, **GT-FGM**, is the same FGM with a correction added. Here is what they print.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import pandas as pd

import greylab as gl
from greylab.show import axes, draw, live, slider

jingan = gl.load("shanghai_elderly")["Jing'an"]
train, test = jingan.loc[:2016], jingan.loc[2017:]
printed = gl.published("guo2023_table7")
PEOPLE = "Aged 60+ (10,000 people)"

# %%
ax = axes(PEOPLE)
draw(ax, train, "observed")
draw(ax, test, "held out")
draw(ax, printed["FGM"], "grey", "FGM, as printed", marker="+", linewidth=0.8)
draw(ax, printed["GTFGM"], "printed", "GT-FGM, as printed", linestyle="-", linewidth=0.8)
for name in ["FGM", "GTFGM"]:
    print(f"{name:5} held-out MAPE {gl.mape(test, printed[name].loc[2017:]):.2f}%")


# %% [markdown]
# The correction removes more than half of the held-out error. What does it know that FGM does not?
#
# By the end of this chapter you will have built GT-FGM, the grey Theta FGM, from two simple parts. You will match three of the paper's tables, and then reduce the model to one sentence. You will also see why its fitted error cannot be set beside that of the other grey models.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Part 1: exponential smoothing
#
# Every grey model so far draws one curve from the start of the data. Once its coefficients are fixed, it never asks where the series has got to. That caused Chongqing's dip in chapter 02.
#
# **Simple exponential smoothing**, SES, does the opposite. It has no curve, only a running guess $S(k)$ at the next value. When the value arrives, the guess moves a share $s$ of the way towards it:
#
# $$S(1) = x(1), \qquad S(k+1) = s\,x(k) + (1-s)\,S(k).$$
#
# The hyperparameter $s$, from 0 to 1, is the **smoothing**. With $s = 0.5$:
#
# | $k$ | 1 | 2 | 3 | 4 | 5 |
# |---|---|---|---|---|---|
# | $x(k)$ | 10 | 14 | 12 | 16 | |
# | $S(k)$ | 10 | 10 | 12 | 12 | **14** |
#
# Put the formula into itself, and you find that the latest value has the weight $s$, the one before it $s(1-s)$, the next $s(1-s)^2$, and so on: hence "exponential". After the data nothing new arrives, so the forecast stays at $S(n+1)$.

# %%
def smooth(values, s, length):
    S = [values[0]]
    for value in values:
        S.append(s * value + (1 - s) * S[-1])
    return np.array(S + [S[-1]] * length)[:length]


print(smooth([10, 14, 12, 16], s=0.5, length=7))

# %% slideshow={"slide_type": "slide"}
observed = train.to_numpy()

ax = axes(PEOPLE)
draw(ax, train, "observed")
draw(ax, test, "held out")
for s, colour in [(1, "blue"), (0.5, "green"), (0.2, "purple")]:
    draw(ax, (jingan.index, smooth(observed, s, 15)), colour, f"s = {s}")
print("same as gl.SES:", np.allclose(smooth(observed, 0.5, 11), gl.SES(0.5).fit(train).fitted))

# %% [markdown]
# On a rising series SES always lags, and then goes flat. With $s = 1$ it is the naive forecast. So SES knows where the series is but not where it is going, and a trend curve has the opposite fault. The Theta method combines them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Part 2: theta lines
#
# Fit any trend $\hat x(k)$, and write $e(k) = x(k) - \hat x(k)$ for its residuals. The **theta line** is the data with those residuals magnified $\theta$ times:
#
# $$L(k) = \hat x(k) + \theta\,e(k) = \theta\,x(k) + (1-\theta)\,\hat x(k).$$

# %% [markdown] slideshow={"slide_type": "slide"}
# At $\theta = 0$ it is the trend, and at $\theta = 1$ the data. Beyond 1 it is a caricature of the data, with every bend exaggerated. Here the trend is the least-squares straight line.

# %%
k = np.arange(1, 16)
line = np.polyval(np.polyfit(k[:11], observed, 1), k)

ax = axes(PEOPLE)
draw(ax, train, "observed", "θ = 1, the data")
for theta, colour in [(0, "grey"), (2, "green"), (5, "purple")]:
    draw(ax, (train.index, theta * observed + (1 - theta) * line[:11]), colour, f"θ = {theta}")


# %% [markdown]
# Jing'an's slight upward bend is hard to miss at $\theta = 5$. Nothing has been lost, because we can solve the definition for $x$:
#
# $$x(k) = \left(1 - \frac1\theta\right)\hat x(k) + \frac1\theta\,L(k).$$

# %% [markdown] slideshow={"slide_type": "slide"}
# This splits the data into two parts that we can extend separately. The trend extends itself. The theta line is extended by smoothing it, so from here on $S$ is the SES of $L$. Put $S$ in the place of $L$, and we have the corrected value:
#
# $$\hat y(k) = \left(1 - \frac1\theta\right)\hat x(k) + \frac1\theta\,S(k).$$

# %% [markdown]
# ### By hand
#
# Take the same four numbers, with the rough trend 10, 12, 14, 16, 18. Let $\theta = 2$ and $s = 0.5$.
#
# | $k$ | 1 | 2 | 3 | 4 | 5 |
# |---|---|---|---|---|---|
# | Data, $x(k)$ | 10 | 14 | 12 | 16 | |
# | Trend, $\hat x(k)$ | 10 | 12 | 14 | 16 | 18 |
# | $L = 2x - \hat x$ | 10 | 16 | 10 | 16 | |
# | $S$, smoothing $L$ | 10 | 10 | 13 | 11.5 | 13.75 |
# | $\hat y = (\hat x + S)/2$ | 10 | 11 | 13.5 | 13.75 | **15.875** |
#
# From here on $S$ stays at 13.75 and the trend rises by 2 a year, so the forecast rises by 1 a year.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it
#
# The correction takes any trend that covers both the data and the forecast.

# %%
def correct(x, trend, theta, s):
    L = theta * x + (1 - theta) * trend[: len(x)]
    S = smooth(L, s, len(trend))
    return (1 - 1 / theta) * trend + S / theta


print(correct(np.array([10, 14, 12, 16]), np.arange(10, 22, 2), theta=2, s=0.5))

# %% [markdown]
# That is the last row of the table, and one more year. With a least-squares line as the trend and $\theta = 2$, this is the **classical Theta method**. `gl.Theta` chooses the $s$ whose guesses at the theta line have the least squared error.

# %% slideshow={"slide_type": "slide"}
classical = gl.Theta().fit(train)
chosen = classical.params["smoothing"]
print(f"s = {chosen:.2f}")
print("same forecast:", np.allclose(correct(observed, line, 2, chosen)[11:], classical.forecast(4)))


# %% [markdown]
# It chooses $s = 1$, since on a steady climb any smoothing only adds lag. GT-FGM makes two changes: the trend is FGM of order $r$, and $\theta$ is a hyperparameter.

# %%
def grey_trend(x, r, length):
    fit = gl.FGM(r).fit(x)
    return np.array([*fit.fitted, *fit.forecast(length - len(x))])


def gtfgm(x, r, theta, s, length):
    return correct(x, grey_trend(x, r, length), theta, s)


# %%
fit = gl.GTFGM(r=0.5, theta=3, smoothing=0.7).fit(train)
values = [*fit.fitted, *fit.forecast(4)]
print("same values:", np.allclose(values, gtfgm(observed, 0.5, 3, 0.7, length=15)))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Guo et al.'s three tables
#
# The paper tests the model on three series, and its worked example has $\theta = 5$. It does not print $r$ or $s$ for the three tests. The orders below are **recovered**: we searched for the $r$ that matches each printed FGM column. With those, $\theta = 5$ and $s = 1$, we can check the GT-FGM columns too.

# %%
CASES = {
    "Jing'an, all ages": ("guo2023_table4", 0.98252),
    "Jing'an, 60+": ("guo2023_table7", 0.0305),
    "Xuhui, 60+": ("guo2023_table8", 0),
}

# %%
for case, (name, r) in CASES.items():
    table = gl.published(name)
    x = table["observed"].to_numpy()
    ours = gtfgm(x[:11], r, theta=5, s=1, length=15)
    gap, error = abs(ours - table["GTFGM"]).max(), gl.mape(x[11:], ours[11:])
    print(f"{case:18} largest gap {gap:.4f}, held-out MAPE {error:.2f}%")

# %% [markdown]
# All 45 values agree to the paper's rounding, and the held-out errors are those of its Tables 4, 7 and 8.
#
# The paper's text describes a slightly different trend, the DGM of chapter 06 on the accumulation of order $r$. That is `gl.GTFGM(..., discrete=True)`.

# %%
discrete = gl.GTFGM(r=0.0305, theta=5, discrete=True).fit(train).forecast(4)
print(f"largest gap with a DGM trend: {abs(discrete - printed['GTFGM']).max():.3f}")


# %% [markdown]
# The difference is small, but it is ten times the rounding. The tables follow FGM, and so do we.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What θ, s and r do
#
# On the left are the two parts: the trend, and the theta line with its smoothed version. On the right is their mixture. The sliders start at the values of Table 7, with $r$ rounded.
#
# **Try this.** Predict the forecast at θ = 1, then check. Back at θ = 5, lower s to 0.3: does the forecast change its level or its slope? Finally set s to 1 and r to 0.5, which makes a poor trend. What happens to the fitted values, and what to the forecast?

# %% slideshow={"slide_type": "skip"}
def parts(left, right, theta, s, r):
    trend = grey_trend(observed, r, 15)
    L = theta * observed + (1 - theta) * trend[:11]
    y = pd.Series(correct(observed, trend, theta, s), jingan.index)
    draw(left, (jingan.index, trend), "grey", "Trend")
    draw(left, (train.index, L), "purple", "$L$", marker=".", linewidth=0.8)
    draw(left, (jingan.index, smooth(L, s, 15)), "green", "$S$")
    draw(right, y.loc[:2016], "fitted")
    draw(right, y.loc[2016:], "forecast")
    fitted, held_out = gl.mape(train.loc[2007:], y.loc[2007:2016]), gl.mape(test, y.loc[2017:])
    return f"MAPE: fitted {fitted:.2f}%, held out {held_out:.2f}%."


# %%
left, right = axes(PEOPLE, PEOPLE, title=["The parts", "The mixture"])
draw(right, train, "observed")
draw(right, test, "held out")
left.set_ylim(15, 43)
right.set_ylim(15, 43)
controls = {"theta": slider("θ", 1, 10, start=5, step=0.1), "s": slider("s", 0, 1, start=1)}
live(parts, left, right, **controls, r=slider("r", 0, 1, start=0.03))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At θ = 1 the theta line is the data and the trend has no share, so the forecast is flat. Lowering s makes $S$ lag, which lowers the whole forecast and leaves its slope alone.
#
# At r = 0.5 the trend is far from the data, but the fitted values are pulled back to them every year. The forecast starts from the right level too. What the correction cannot mend is the trend's slope, and the held-out error rises from 1.45% to 3.73%.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The model in one sentence
#
# With $s = 1$, smoothing just repeats the last value: $S(k) = L(k-1)$. Divide the definition of the theta line by $\theta$:
#
# $$\frac{S(k)}{\theta} = x(k-1) - \left(1 - \frac1\theta\right)\hat x(k-1).$$
#
# Put that into $\hat y(k)$, and collect the two trend terms:
#
# $$\hat y(k) = x(k-1) + \left(1 - \frac1\theta\right)\bigl(\hat x(k) - \hat x(k-1)\bigr), \qquad k = 2, \dots, n.$$
#
# Beyond the data $S$ stays at $L(n)$, so the same steps give
#
# $$\hat y(n+h) = x(n) + \left(1 - \frac1\theta\right)\bigl(\hat x(n+h) - \hat x(n)\bigr).$$
#
# In words: **start from the last observation, and keep the share $1 - 1/\theta$ of the trend's rise**. That is none at $\theta = 1$, half in the classical method, and 80% in the paper. A forecast from a rising trend can no longer dip.

# %%
chongqing = gl.load("chongqing")["aged_65_plus"]
print(f"2017, observed: {chongqing[2017]:.2f}")
print(f"2018, GM(1,1):  {gl.GM11().fit(chongqing).forecast(1)[2018]:.2f}")
print(f"2018, GT-FGM:   {gl.GTFGM(r=1, theta=5).fit(chongqing).forecast(1)[2018]:.2f}")

# %% [markdown]
# In chapter 02 the curve rose by 10.37 that year. GT-FGM adds 80% of that rise to the observed 406.54.
#
# It also answers our puzzle. In 2016 Jing'an's trend was 32.67 and the observation 32.65, so the new start made almost no difference. The gain came from dropping a fifth of the rise, just as Jing'an's growth slowed.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: θ sits on its bound
#
# Did the model foresee that slowing? Guo et al. choose $\theta$ to minimise the fitted MAE, and allow values up to 5. An optimum at the very end of its range is a warning, so let us look past the end. For contrast we add China, whose growth sped up, with $r = 1$. Both series have their last four years held out.

# %%
thetas = np.geomspace(1, 200, 60)
china = gl.load("china")["aged_65_plus"]


def errors(x, r):
    table = gl.compare([gl.GTFGM(r, theta) for theta in thetas], x, holdout=4)
    return table.assign(relative=table["fit_mae"] / table["fit_mae"].iloc[0]).set_index(thetas)


# %% slideshow={"slide_type": "slide"}
left, right = axes("Fitted MAE, as a share of θ = 1's", "Held-out MAPE (%)", xlabel="θ")
for name, x, r, colour in [("Jing'an, 60+", jingan, 0.0305, "blue"), ("China", china, 1, "orange")]:
    table = errors(x, r)
    draw(left, table["relative"], colour, name)
    draw(right, table["test_mape"], colour)
    print(f"{name}: the fitted MAE is least near θ = {table['fit_mae'].idxmin():.0f}")
for ax in (left, right):
    ax.axvspan(1, 5, color="#DDEEF8", zorder=0, label="Guo et al.'s range")
    ax.set(xscale="log", ylim=(0, None), xticks=[1, 5, 20, 200], xticklabels=[1, 5, 20, 200])

# %% [markdown]
# At $\theta = 5$ the fitted error is still falling. The trend was fitted to these very years, so on them it pays to keep nearly all of it. It was the bound, and not the data, that chose 80%.
#
# On Jing'an the bound lies close to the best held-out $\theta$, and a freer search would have lost most of the gain. On China every bit of trend that is dropped makes the forecast worse. Holding back part of a trend can be a sensible precaution, but it is an assumption that growth will slow.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: one-step fits flatter the model
#
# Look again at the formula for $\hat y(k)$. Each fitted value starts from the *previous observation*, so it is only ever **one step ahead**. A fitted value of GM(1,1) or FGM lies on a curve that started in the first year and has not been corrected since.
#
# To make the point we choose a series that no exponential can follow: Shanghai's people aged 70 to 79, whose number fell and then rose.

# %%
seventies = gl.load("shanghai_ages")["aged_70_79"]
rivals = {"GM(1,1)": gl.GM11(), "GT-FGM": gl.GTFGM(r=1, theta=5)}

panels = axes("Aged 70 to 79 (10,000 people)", "", title=list(rivals))
for ax, (name, model) in zip(panels, rivals.items(), strict=True):
    draw(ax, seventies, "observed")
    draw(ax, model.fit(seventies).fitted, "fitted")
    ax.set_ylim(90, 155)
    print(f"{name:8} fitted MAPE {model.fit(seventies).mape:.2f}%")

# %% [markdown]
# GT-FGM seems to have understood the turn. In fact it uses the very trend on the left, and is copying the data a year late.

# %% [markdown] slideshow={"slide_type": "slide"}
# A fair comparison gives every model the same information. Each of the rows below starts from an observation and keeps some share of that trend's rise. In one column they all start from the previous year, and in the other they all start from 2006.

# %%
x, trend = seventies.to_numpy(), gl.GM11().fit(seventies).fitted.to_numpy()
kept = {"GM(1,1), 100%": 1, "GT-FGM, 80%": 0.8, "Naive, 0%": 0}

pd.DataFrame({
    "from last year": {n: gl.mape(x[1:], x[:-1] + f * np.diff(trend)) for n, f in kept.items()},
    "from 2006": {n: gl.mape(x[1:], x[0] + f * (trend[1:] - x[0])) for n, f in kept.items()},
}).round(2)  # fmt: skip

# %% [markdown]
# These are MAPEs. Read down a column, and GT-FGM is only a little ahead of its own trend. Nearly all of its apparent lead, 4.20% against 7.44%, came from reading across the columns. From last year, doing nothing at all fits best.

# %% [markdown] slideshow={"slide_type": "slide"}
# Held-out years are fair by construction, because no model sees any of them. So we end with the paper's three tests again, and add two simple rivals.

# %%
scores = {}
for case, (name, r) in CASES.items():
    models = {"FGM": gl.FGM(r), "GT-FGM": gl.GTFGM(r, 5), "Theta": gl.Theta(), "Drift": gl.Drift()}
    scores[case] = gl.compare(models, gl.published(name)["observed"], holdout=4)["test_mape"]
pd.DataFrame(scores).round(2)

# %% [markdown]
# These are held-out MAPEs. The paper's result stands: the correction improves on FGM all three times. It beats classical Theta too. But drift, which the paper does not try, is level with it on the first series and better on the other two. Drift also starts from the last observation, and also rises more slowly than an accelerating curve. Chapter 12 holds this contest on many more series.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - **SES** moves its guess a share $s$ towards each new value, and forecasts a constant.
# - The **theta line** $L = \theta x + (1-\theta)\hat x$ magnifies a trend's residuals. The correction smooths it and mixes it back: $\hat y = (1 - 1/\theta)\,\hat x + S/\theta$.
# - **Classical Theta** uses a straight line and $\theta = 2$. **GT-FGM** uses FGM, and reproduces Guo et al.'s Tables 4, 7 and 8 with $\theta = 5$, $s = 1$ and recovered orders.
# - With $s = 1$ the forecast starts from the last observation and keeps $1 - 1/\theta$ of the trend's rise. The fitted error pushes $\theta$ upwards, so its bound is the real choice.
# - GT-FGM's fitted values are one step ahead. Compare it with other models on held-out years.
#
# **Sources.** Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*: Eq. 11 to 26, and Tables 4, 7 and 8. The paper writes $\alpha$ for our $s$. Its fitted MAPEs count the copied first year, so they are lower than ours. The Theta method is due to Assimakopoulos and Nikolopoulos (2000), as cited there.
#
# [Exercises for this chapter](exercises/08_theta_correction.ipynb) · Next: [09 · Tuning](09_tuning.ipynb)
