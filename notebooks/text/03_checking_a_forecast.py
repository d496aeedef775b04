# %% [markdown]
# # 03 · Checking a forecast
#
# In 2019 the province of Shanxi had 4.09 million people aged 65 or over. A paper by Jie Pei applies GM(1,1) to seven years of these figures. Its Table 3 ends in 2025 with **5,539.98**, in units of 10,000: that is 55 million people.

# %%
import numpy as np

import greylab as gl
from greylab.pictures import checking

shanxi = gl.load("shanxi")["aged_65_plus"]
pei = gl.published("pei2022_table3")["aged_65_plus"]
checking.ceiling(shanxi, pei, gl.load("shanxi")["total"])

# %% [markdown]
# By 2023 the table has more old people than the province had people in 2019. The first check of any forecast needs no formula: **plot it with the data, and beside something that it cannot exceed**.
#
# Is the fault in GM(1,1), or in this table? And how would you catch a forecast that is wrong by a believable 14%? By the end of this chapter you will have the tests that grey papers quote, know what each cannot see, and have one that is much harder to pass.

# %% [markdown]
# ## Three averages by hand
#
# Start from the residuals, actual minus model: $e(k) = x(k) - \hat x(k)$. Here are some made-up ones.
#
# | $k$ | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|
# | $x(k)$ | 40 | 50 | 80 | 100 |
# | $\hat x(k)$ | 40 | 53 | 76 | 105 |
# | $e(k)$ | 0 | −3 | 4 | −5 |
# | **Relative residual**, $e(k)/x(k)$ | 0% | −6% | 5% | −5% |
#
# Their plain mean, −1, flatters the model, because opposite misses cancel. There are three usual ways to remove the signs:
#
# $$\text{MAE} = \frac{1}{n} \sum_k |e(k)|, \qquad \text{RMSE} = \sqrt{\frac{1}{n} \sum_k e(k)^2}, \qquad \text{MAPE} = \frac{100\%}{n} \sum_k \frac{|e(k)|}{x(k)}.$$
#
# The **mean absolute error** is the average miss, here $12/4 = 3$. The **root mean squared error** stresses large misses: $\sqrt{50/4} = 3.54$. The **mean absolute percentage error**, $16\%/4 = 4\%$, has no units, so it can compare a city with a country. Grey papers mostly quote it, and so shall we, but it goes wild when the data come near zero.

# %%
x = np.array([40, 50, 80, 100])
x_hat = np.array([40, 53, 76, 105])
e = x - x_hat

print("MAE ", np.mean(abs(e)), gl.mae(x, x_hat))
print("RMSE", round(np.sqrt(np.mean(e**2)), 2), round(gl.rmse(x, x_hat), 2))
print("MAPE", round(100 * np.mean(abs(e) / x), 2), round(gl.mape(x, x_hat), 2))

# %% [markdown]
# Ours and `greylab`'s agree. But in chapter 02 `greylab` gave Chongqing a fitted MAPE of 1.37%, and Duan reports 1.23% for the same fit.

# %%
chongqing = gl.load("chongqing")["aged_65_plus"]
duan = gl.GM11().fit(chongqing)

print(f"all ten years:     {gl.mape(chongqing, duan.fitted):.2f}%")
print(f"without the first: {gl.mape(chongqing.iloc[1:], duan.fitted.iloc[1:]):.2f}%")

# %% [markdown]
# Neither is a slip. GM(1,1) copies its first fitted value, so $e(1) = 0$ however bad the model is. Counting that zero shrinks the MAPE by the factor $(n-1)/n$. `fit.mape` and `gl.compare` leave it out, and `gl.mape` scores whatever you hand it. Before comparing two papers' errors, find out which rule each used.

# %% [markdown]
# ## The audit
#
# Pei's column starts in 2013, so it can be scored against the paper's own data, beside a GM(1,1) of our own.

# %%
ours = gl.GM11().fit(shanxi)
print(f"printed: MAPE {gl.mape(shanxi.loc[2014:], pei.loc[2014:2019]):.0f}%")
print(f"ours:    MAPE {ours.mape:.2f}%, and {ours.forecast(6)[2025]:.2f} for 2025")

# %% [markdown]
# GM(1,1) is cleared. It fits to 0.18%, while the printed column misses years that were already known by 167%. The column starts at $x(1)$ and climbs like a running total, so perhaps it was never restored. That alone does not give the printed numbers. They need one more slip: a zero in place of $x(2)$ at the top of $Y$. Here are chapter 02's steps, with both slips.

# %%
X = np.cumsum(shanxi.to_numpy())
z = (X[:-1] + X[1:]) / 2
Y = np.append(0, shanxi.loc[2015:])  # one slip: 0 in place of 2014's value
slope, b = np.polyfit(z, Y, 1)  # the line Y = −a z + b
a, k = -slope, np.arange(13)  # 2013 to 2025
X_hat = (X[0] - b / a) * np.exp(-a * k) + b / a  # the other: no restoring
print(f"2025: {X_hat[-1]:.2f}. Largest gap from Table 3: {abs(X_hat - pei).max():.3f}")

# %% [markdown]
# All thirteen printed values come back. This is our reconstruction, and the slips are easy to make in a spreadsheet. A glance at the fitted years would have caught them.

# %% [markdown]
# ## The traditional grade: C and P
#
# Grey papers ask whether the residuals are small *compared with the spread of the data*. This is the **posterior variance test**. Write sd for the standard deviation, with divisor $n$, and $\bar e$ for the mean residual. The **posterior ratio** and the **small-error probability** are
#
# $$C = \frac{\text{sd}(e)}{\text{sd}(x)}, \qquad P = \text{the share of years with } |e(k) - \bar e| < 0.6745\,\text{sd}(x).$$
#
# Half of a normal distribution lies within 0.6745 standard deviations of its mean. So a model that just repeated the mean of normal data would score $C = 1$ and about $P = 0.5$. Our four numbers have $C = 3.39/23.85 = 0.14$ and $P = 1$. A model gets the best grade for which it meets both conditions.
#
# | Grade | good | qualified | marginal | unqualified |
# |---|---|---|---|---|
# | $C$ below | 0.35 | 0.50 | 0.65 | otherwise |
# | $P$ above | 0.95 | 0.80 | 0.70 | otherwise |

# %%
x, e = chongqing.to_numpy(), duan.residuals.to_numpy()
C = np.std(e) / np.std(x)
P = np.mean(abs(e - np.mean(e)) < 0.6745 * np.std(x))  # the share that are True
print(f"Chongqing: C = {C:.4f}, P = {P:.2f}")

# %% [markdown]
# Duan prints the same. But what does a good grade mean?
#
# **Try this.** Below is a made-up line with fixed noise, and its residuals under GM(1,1). The slider changes the slope and leaves the noise alone. Predict what happens to the residuals, and to the grade.

# %%
checking.tilt()

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The residuals hardly move: the RMSE stays at about 2.5. But $\text{sd}(x)$ grows with the slope, so $C$ falls from 1.00 to 0.14. By a slope of 3 the grade is good. The level series is fitted just as closely, and is unqualified.
#
# So the grade says that the trend is large compared with the scatter. It cannot say whether the trend will last.
#
# </details>

# %% [markdown]
# ## The other textbook tests
#
# A course assignment will ask for more, and `gl.diagnose` runs them all.

# %%
print(gl.diagnose(duan))

# %% [markdown]
# Chongqing passes everything. Where a row has several thresholds, the first earns the best verdict. Here is what each test asks, and what it cannot see.
#
# **Level ratios**, $x(k-1)/x(k)$, should lie within $e^{\pm 2/(n+1)}$ (chapter 01). This tests the data before any fitting. If it fails, `gl.Shifted` adds the least constant $c$ that makes it pass, fits, and subtracts $c$ again. Here are some made-up sales that start with a jump.

# %%
sales = [12, 19, 23, 31, 36, 45, 52]
plain = gl.GM11().fit(sales)
shifted = gl.Shifted(gl.GM11()).fit(sales)

print(f"c = {shifted.params['c']:.1f}")
print("admissible:", gl.diagnose(plain).admissible, "then", gl.diagnose(shifted).admissible)
print(f"eighth value: {plain.forecast(1)[8]:.1f} then {shifted.forecast(1)[8]:.1f}")


# %% [markdown]
# The shift moves the forecast, so report it. And passing is no achievement: pure noise passes too, once shifted.
#
# **Ratio deviations** compare each year's growth with the model's. Solve chapter 02's $-a = 2\,(q-1)/(q+1)$ for the growth factor, and you get $q = (1 - a/2)/(1 + a/2)$, which is close to $e^{-a}$. A year's deviation is $1 - q\,x(k-1)/x(k)$. All below 0.1 in size is good, and below 0.2 acceptable. On an exact exponential they are all zero, so they cannot see chapter 02's bias.
#
# **The size of a** does see it. Up to $|a| = 0.3$ the textbooks allow a long forecast, up to 0.5 a short one, and beyond 1 none. That promises a small bias *if* the data are exponential, and not that they are.
#
# **The largest relative residual** has the same limits as the ratio deviations. It cannot see a pattern in small misses, such as chapter 02's U.
#
# **The absolute relational degree** compares the area under $x(k) - x(1)$ with the same area for the fit. It is 1 when they are equal, and above 0.9 is the top grade. Opposite misses cancel in an area, and the result depends on the units.
#
# **Deng's relational degree** scores each year from 1, for the smallest miss, down to no less than a third for the largest, and takes the mean. It passes above 0.6. We try it on both Shanxi columns.

# %%
def deng_degree(e):
    size = abs(e)
    half = size.max() / 2
    return np.mean((size.min() + half) / (size + half))


print(f"Pei's column: {deng_degree(shanxi - pei.loc[:2019]):.3f}")
print(f"our fit:      {deng_degree(ours.residuals):.3f}")
print(f"greylab, too: {gl.diagnose(ours).relational_degree:.3f}")

# %% [markdown]
# The column that misses by 167% passes, and the fit that misses by 0.18% fails! Multiply every residual by a thousand and the formula does not change. It sees the *pattern* of the misses and never their size. Report it if you must, and do not rely on it.

# %% [markdown]
# ## Hold out the last years
#
# All these tests use years that the model saw, and we want to know about years that it has not. So pretend that it is the end of 2014. Fit on Chongqing's first seven years, forecast the three **held-out** years, and only then look at them.
#
# An error means little until you know what less effort would have achieved. We need **baselines**. The **naive** forecast repeats the last value. The **drift** forecast adds the average rise so far, once for each of the $h$ steps ahead, like a ruler laid through the first and last points:
#
# $$\text{naive: } \hat x(n+h) = x(n), \qquad \text{drift: } \hat x(n+h) = x(n) + h\,\frac{x(n) - x(1)}{n - 1}.$$

# %%
x = chongqing.to_numpy()
seen, held_out = x[:-3], x[-3:]
h = np.array([1, 2, 3])
rise = (seen[-1] - seen[0]) / (len(seen) - 1)

print(f"GM(1,1) {gl.mape(held_out, gl.GM11().fit(seen).forecast(3)):.2f}%")
print(f"Naive   {gl.mape(held_out, seen[-1] + h * 0):.2f}%")
print(f"Drift   {gl.mape(held_out, seen[-1] + h * rise):.2f}%")

# %% [markdown]
# `gl.compare` does the splitting, fitting and scoring in one call. Its `test_` columns are the held-out errors.

# %%
models = {"GM(1,1)": gl.GM11(), "Naive": gl.Naive(), "Drift": gl.Drift()}
gl.compare(models, chongqing, holdout=3).round(2)

# %% [markdown]
# GM(1,1) fits seven years to 0.40% and misses the next three by eight times as much. It halves the naive error, and ties with the ruler. Do not rank by the `fit_` columns: a baseline's fitted value is one step on from the previous observation, which is a different task.
#
# **Try this.** The bars below are the three forecasts' errors, with GM(1,1) in blue. Hiding more years makes the test longer and leaves less to learn from. Predict whether the held-out error of GM(1,1) will rise steadily. Does the winner stay the same?

# %%
checking.hide(chongqing)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The error is largest with one year held out, at 5.14%, and smallest with six, at 2.07%. Every split misses the jump in 2017, and a longer test dilutes that miss with easier years. Drift wins with one year or four, GM(1,1) with five or six, and two or three are ties.
#
# One split of one short series is weak evidence. Choose its length *before* you look, as close as you can afford to the horizon that you need. And if you try ten models and keep the one that does best on the held-out years, its error there is not a fair test.
#
# </details>

# %% [markdown]
# ## Break it: a top grade and a poor forecast
#
# Here are Shanghai's people aged 80 or over, a series that we chose to make a point. We fit up to 2016 and hold out four years.

# %%
oldest = gl.load("shanghai_ages")["aged_80_plus"]
fit = gl.GM11().fit(oldest.loc[:2016])
print(gl.diagnose(fit))

checking.overshoot(fit, oldest.loc[2017:])

# %%
gl.compare(models, oldest, holdout=4)[["fit_mape", "test_mape"]].round(2)

# %% [markdown]
# Every test is passed. Yet the forecast misses by 14%, five times as much as repeating the last value. The usual scale for MAPE calls anything below 10% excellent and below 20% good, so even this forecast is "good". A fixed scale cannot know how easy the series was. A baseline can.
#
# One chosen example proves little, so we repeat it on all 37 Shanghai series in Guo et al.'s paper.

# %%
shanghai = []
for name in ["shanghai_population", "shanghai_elderly", "shanghai_ages"]:
    table = gl.load(name)
    for column in table:  # the name of each column
        shanghai.append(table[column])

checking.grades(shanghai, holdout=4)

# %%
good = beat_naive = beat_drift = 0
for series in shanghai:
    if gl.diagnose(gl.GM11().fit(series.loc[:2016])).grade == "good":
        error = gl.compare(models, series, holdout=4)["test_mape"]
        good += 1
        beat_naive += error["GM(1,1)"] < error["Naive"]
        beat_drift += error["GM(1,1)"] < error["Drift"]
print(f"{good} are graded good: {beat_naive} of them beat naive, and {beat_drift} beat drift")

# %% [markdown]
# Nearly everything gets the top grade, and among those series a smaller $C$ brings no smaller error. On the right, a point above the dotted line is a loss to drift, and most points are. These series share a city and a period, so they are far from 37 independent trials. They are enough to show that a top grade does not promise a good forecast.

# %% [markdown]
# ## Give a range
#
# Once the test is done, refit on all the years to make the real forecast. Give it with a **prediction interval**, the band that `gl.plot` draws.

# %%
ax = gl.plot(duan, horizon=3)
duan.interval(3, level=80).round()

# %% [markdown]
# An 80% band is meant to hold four outcomes in five. `greylab` builds it round a straight line that carries on from the last observation, and makes it as wide as such lines' recent misses suggest. If the model's forecast strays from that line, the band stretches to hold it. So a **lopsided band is a warning** that the model and the latest data disagree. Here the forecast runs near the lower edge, because the curve starts behind the data, as chapter 02 found.
#
# The band assumes that the years ahead will be no more surprising than the last few. Its 80% is an average over many series, and no promise for yours. Chapter 12 derives it and counts how often it holds.

# %% [markdown]
# ## Summary: the checklist
#
# For a series `x`, with `fit = gl.GM11().fit(x)` and `check = gl.diagnose(fit)`:
#
# | | Check | Where | You want | If not |
# |---|---|---|---|---|
# | 1 | Level ratios | `check.admissible` | All within $e^{\pm 2/(n+1)}$ | Look for a slip or a break. Else use `gl.Shifted(gl.GM11())` throughout, and report `fit.params["c"]` |
# | 2 | The picture | `gl.plot(fit, horizon=3)` | A curve that follows the data, and a possible forecast | Check that you restored |
# | 3 | The size of $a$ | `fit.params["a"]` | Below 0.3 in size | Forecast only a step or two |
# | 4 | Residuals | `fit.residuals`, `fit.mape` | Each under 10% of its value, and no U | One exponential is the wrong shape |
# | 5 | Ratio deviations | `check.ratio_deviations` | Below 0.1 in size; 0.2 is acceptable | Growth is not steady: look at that year |
# | 6 | $C$ and $P$ | `check.grade` | $C < 0.35$ and $P > 0.95$ | The trend is small beside the scatter |
# | 7 | Relational degrees | `check.relational_degree`, `check.absolute_degree` | Above 0.6, and above 0.9 | Report them, and go by the other checks |
# | 8 | **Hold-out** | `gl.compare(models, x, holdout=3)` | A smaller error than naive and drift | Say so, and give the baseline's forecast too |
#
# Checks 1 to 7 can catch a blunder. Only the last tests a forecast. Then refit on all the years, and give the forecast with its band. [Chapter 13](13_your_own_data.ipynb) reads your own file, and writes up the working with `gl.report`.
#
# **Sources.** Pei (2022), "Analysis of Population Ageing Projections in Shanxi Province", *Advances in Applied Mathematics* 11(11):8231–8236, Tables 1 and 3. $C$, $P$ and the grades follow Duan (2019), "Application of Grey Model in the Aging Population Forecast in Chongqing", Table 1. Ratio deviations and the absolute degree follow Si Shoukui, 数学建模算法与应用, electronic edition, chapter 25. The Shanghai data and the scale for MAPE are from Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*.
#
# [Exercises](exercises/03_checking_a_forecast.ipynb) · [Solutions](solutions/03_checking_a_forecast.ipynb) · [Glossary](glossary.md) · Next: [04 · Fractional accumulation](04_fractional_accumulation.ipynb)
