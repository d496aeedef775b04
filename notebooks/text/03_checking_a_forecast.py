# %% [markdown] slideshow={"slide_type": "slide"}
# # 03 · Checking a forecast
#
# In 2019 the province of Shanxi had 4.09 million people aged 65 or over. A paper by Jie Pei applies GM(1,1) to seven years of these figures. Its Table 3 ends in 2025 with **5,539.98**, in units of 10,000: that is 55 million people.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import pandas as pd

import greylab as gl
from greylab.show import axes, draw, live, slider

shanxi = gl.load("shanxi")["aged_65_plus"]
pei = gl.published("pei2022_table3")["aged_65_plus"]
PEOPLE = "Aged 65+ (10,000 people)"

# %%
ax = axes("People (10,000)")
draw(ax, shanxi, "observed", "Aged 65+, observed")
draw(ax, pei, "printed", "Aged 65+, Pei's Table 3")
draw(ax, gl.load("shanxi")["total"], "green", "Everyone in Shanxi", marker=".")


# %% [markdown]
# By 2023 the table has more old people than the province had people in 2019. The first check of any forecast needs no formula: **plot it with the data, and beside something that it cannot exceed**.
#
# Is the fault in GM(1,1), or in this table? And how would you catch a forecast that is wrong by a believable 15%? By the end of this chapter you will be able to measure errors in three ways, compute the grade that grey papers quote, and run a test that is much harder to pass.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three averages by hand
#
# Start from the residuals, $e(k) = x(k) - \hat x(k)$. Here are four observations and some made-up fitted values.
#
# | $k$ | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|
# | $x(k)$ | 40 | 50 | 80 | 100 |
# | $\hat x(k)$ | 40 | 53 | 76 | 105 |
# | $e(k)$ | 0 | −3 | 4 | −5 |
# | $e(k)^2$ | 0 | 9 | 16 | 25 |
# | Size of $e(k)$, as a share of $x(k)$ | 0% | 6% | 5% | 5% |
#
# Their plain mean, −1, flatters the model, because misses in opposite directions cancel. We must remove the signs first.

# %% [markdown]
# The **mean absolute error** is the average size of a miss, here $12/4 = 3$:
#
# $$\text{MAE} = \frac{1}{n} \sum_k |e(k)|.$$

# %% [markdown] slideshow={"slide_type": "slide"}
# The **root mean squared error** squares first, so that one large miss counts for more than several small ones. It is never below the MAE. Here it is $\sqrt{50/4} = 3.54$:
#
# $$\text{RMSE} = \sqrt{\frac{1}{n} \sum_k e(k)^2}.$$
#
# Both are in the units of the data, so neither can compare a city with a country. The **mean absolute percentage error** can. Here it is $16\%/4 = 4\%$:
#
# $$\text{MAPE} = \frac{100\%}{n} \sum_k \frac{|e(k)|}{x(k)}.$$
#
# Grey papers mostly quote MAPE, and so shall we. It divides by the *observation*, so it is undefined at zero and wild near zero. It is also lopsided: a positive forecast can be at most 100% too low, but any amount too high.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it

# %%
def errors(actual, predicted):
    e = np.subtract(actual, predicted)
    return np.array([np.mean(abs(e)), np.sqrt(np.mean(e**2)), 100 * np.mean(abs(e) / actual)])


x, x_hat = np.array([40, 50, 80, 100]), np.array([40, 53, 76, 105])
print("MAE, RMSE, MAPE:", errors(x, x_hat).round(2))
print("greylab:        ", np.round([gl.mae(x, x_hat), gl.rmse(x, x_hat), gl.mape(x, x_hat)], 2))

# %% [markdown]
# Both lines match the work by hand.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Does the first point count?
#
# In chapter 02, `greylab` gave Chongqing a fitted MAPE of 1.37%. Duan has the same fitted values and reports 1.23%. Neither is a slip.

# %%
chongqing = gl.load("chongqing")["aged_65_plus"]
duan = gl.GM11().fit(chongqing)

print(f"all ten years:     {gl.mape(chongqing, duan.fitted):.2f}%")
print(f"without the first: {gl.mape(chongqing.iloc[1:], duan.fitted.iloc[1:]):.2f}%")
print(f"the fit's .mape:   {duan.mape:.2f}%")


# %% [markdown]
# GM(1,1) copies its first fitted value from the data, so $e(1) = 0$ however bad the model is. Counting that zero leaves the sum alone and divides it by $n$ instead of $n - 1$. The MAPE shrinks by the factor $(n-1)/n$: a tenth off here, and a quarter off with four points.
#
# Duan and Guo et al. count the first point, and Liu et al.'s formula leaves it out. In `greylab`, `fit.mape` and the tables of `gl.compare` below leave out a copied first point. The function `gl.mape` scores whatever you hand it. Before comparing two papers' errors, find out which rule each used.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The traditional grade: C and P
#
# Grey papers also ask whether the residuals are small *compared with the spread of the data*. Write sd for the standard deviation over all $n$ points, with divisor $n$, and $\bar e$ for the mean residual. The **posterior ratio** and the **small-error probability** are
#
# $$C = \frac{\text{sd}(e)}{\text{sd}(x)}, \qquad P = \text{the share of years with } |e(k) - \bar e| < 0.6745\,\text{sd}(x).$$
#
# The odd constant comes from the normal distribution, half of which lies within 0.6745 standard deviations of its mean. So a model that just repeated the mean of normal data would score $C = 1$ and about $P = 0.5$.

# %% [markdown]
# Our four numbers have $\text{sd}(e) = 3.39$ and $\text{sd}(x) = 23.85$, so $C = 0.14$. The limit for $P$ is $0.6745 \times 23.85 = 16.1$. No residual is more than 5 from $\bar e = -1$, so $P = 1$. A model gets the best grade for which it meets both conditions.
#
# | Grade | good | qualified | marginal | unqualified |
# |---|---|---|---|---|
# | $C$ below | 0.35 | 0.50 | 0.65 | otherwise |
# | $P$ above | 0.95 | 0.80 | 0.70 | otherwise |

# %%
def c_and_p(actual, fitted):
    e, spread = np.subtract(actual, fitted), np.std(actual)
    return np.std(e) / spread, np.mean(abs(e - e.mean()) < 0.6745 * spread)


C, P = c_and_p(chongqing, duan.fitted)
print(f"ours: C = {C:.4f}, P = {P:.2f}")
print(gl.diagnose(duan))

# %% [markdown]
# Duan prints $C = 0.2196$ and $P = 1$, as we do. `gl.diagnose` adds the grade, and the level ratios of chapter 01.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The audit
#
# Now we can return to Shanxi. Pei's column starts in 2013, so seven of its years can be checked against the paper's own data. We score it, and then a GM(1,1) of our own.

# %%
ours = gl.GM11().fit(shanxi)

for name, fitted in {"printed": pei.loc[:2019], "ours": ours.fitted}.items():
    C, P = c_and_p(shanxi, fitted)
    mape = gl.mape(shanxi.iloc[1:], fitted.iloc[1:])
    print(f"{name:8} MAPE {mape:6.2f}%   C = {C:5.2f}   P = {P:.2f}")
print(f"ours: a = {ours.params['a']:.5f}, b = {ours.params['b']:.2f}", end=", ")
print(f"forecast for 2025 = {ours.forecast(6)[2025]:.2f}")

# %% [markdown]
# GM(1,1) is cleared. It fits these data to 0.18% and forecasts **553.72** for 2025. The printed column misses the years that were already known by 167%, and fails on $C$ and $P$ too.
#
# The two forecasts differ by a factor of almost exactly ten, but a misplaced decimal point is not the cause: in 2019 the factor is four. Look instead at the column's yearly rises, which is to say, restore it.

# %% slideshow={"slide_type": "slide"}
rises = gl.restore(pei).iloc[1:]
growth = rises.pct_change().dropna()
print(f"each rise is {growth.min():.2%} to {growth.max():.2%} larger than the one before")

left, right = axes(PEOPLE, PEOPLE, title=["GM(1,1), recomputed", "Table 3, restored"])
gl.plot(ours, horizon=6, ax=left, level=None).get_legend().remove()
draw(right, shanxi, "observed")
draw(right, rises, "printed", "Yearly rise of the printed column")


# %% [markdown]
# The column starts at $x(1)$, and its rises form one exponential, to within rounding. Those are the marks of a time response $\hat X$ that has not been restored. But restoring does not rescue it: the rises grow by 18.8% a year, and the data by about 5%. So the coefficients do not belong to these data either. The table cannot tell us how that came about. What it does show is that a column can be audited with nothing but the paper's own numbers.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Hold out the last years
#
# So far every check has used years that the model saw. They can expose a blunder, but we want to know about years that it has not seen. So pretend that it is the end of 2014. Fit on Chongqing's first seven years, forecast the three **held-out** years, and only then look at them.
#
# An error means little until you know what less effort would have achieved. We need **baselines**. The **naive** forecast repeats the last value. The **drift** forecast adds the average rise so far, once for each of the $h$ steps ahead:
#
# $$\text{naive: } \hat x(n+h) = x(n), \qquad \text{drift: } \hat x(n+h) = x(n) + h\,\frac{x(n) - x(1)}{n - 1}.$$
#
# Drift is a ruler laid through the first and last points. For 40, 50, 80, 100, naive gives 100, 100 and drift gives 120, 140.

# %%
def three_forecasts(seen, h):
    last, rise = seen.iloc[-1], (seen.iloc[-1] - seen.iloc[0]) / (len(seen) - 1)
    grey = gl.GM11().fit(seen).forecast(h)
    return pd.DataFrame(
        {"GM(1,1)": grey, "Naive": last, "Drift": last + rise * np.arange(1, h + 1)}
    )


seen, held_out = chongqing.iloc[:-3], chongqing.iloc[-3:]
for name, forecast in three_forecasts(seen, 3).items():
    print(f"{name:8} held-out MAPE {gl.mape(held_out, forecast):.2f}%")

# %% [markdown]
# `gl.compare` does the splitting, fitting and scoring in one call. Its `test_` columns are the held-out errors.

# %% slideshow={"slide_type": "slide"}
models = {"GM(1,1)": gl.GM11(), "Naive": gl.Naive(), "Drift": gl.Drift()}
gl.compare(models, chongqing, holdout=3).round(2)


# %% [markdown]
# The `test_mape` column is ours. GM(1,1) fits seven years to 0.40% and misses the next three by eight times as much. It halves the naive error, and ties with the ruler.
#
# Do not rank these models by the `fit_` columns. A baseline's fitted value is one step on from the previous observation, while that of GM(1,1) is a point on a single curve. Only on held-out years do all three face the same task.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How many years to hold out?
#
# Each year held out makes the test longer and leaves the model less to learn from. On the right below, an error under zero means that the forecast is too low.
#
# **Try this.** Predict whether the held-out error of GM(1,1) will rise steadily as you hide more years. Then try every length. Does the winner stay the same?

# %% slideshow={"slide_type": "skip"}
def hide(left, right, years):
    seen, held_out = chongqing.iloc[:-years], chongqing.iloc[-years:]
    draw(left, seen, "observed")
    draw(left, held_out, "held out")
    draw(left, gl.GM11().fit(seen).fitted, "fitted")
    forecasts = three_forecasts(seen, years)
    for name, look in {"GM(1,1)": "forecast", "Naive": "baseline", "Drift": "purple"}.items():
        draw(left, forecasts[name], look, name, marker=".")
        draw(right, 100 * (forecasts[name] / held_out - 1), look, name, marker=".")
    scores = [f"{name} {gl.mape(held_out, f):.2f}%" for name, f in forecasts.items()]
    return "Held-out MAPE: " + ", ".join(scores)


# %%
left, right = axes(PEOPLE, "Error of the forecast (%)")
right.axhline(0, color="black", linewidth=0.8)
right.set(xlim=(2011.5, 2017.5), ylim=(-18, 2))
live(hide, left, right, years=slider("held out", 1, 6, start=3, step=1))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The error is largest with one year held out, at 5.14%, and smallest with six, at 2.07%. Every split misses the jump in 2017, and a longer test dilutes that miss with easier years. Drift wins with one year or four, GM(1,1) wins with five or six, and two or three are ties. Naive always comes last.
#
# One split of one short series is weak evidence. Choose the length *before* you look, as close as you can afford to the horizon that you need. Chapter 12 repeats the test on many series.
#
# </details>
#
# Once the test is done, refit on all the years to make the real forecast. And keep the held-out years out of your choices: if you try ten models and keep the one that does best on them, its error there is no longer a fair test.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: a top grade and a poor forecast
#
# Here are Shanghai's people aged 80 or over, a series that we chose to make a point. We fit up to 2016 and hold out four years.

# %%
oldest = gl.load("shanghai_ages")["aged_80_plus"]
fit = gl.GM11().fit(oldest.loc[:2016])
print(gl.diagnose(fit))

ax = axes("Aged 80+ (10,000 people)")
gl.plot(fit, horizon=4, ax=ax, level=None, held_out=oldest.loc[2017:])
gl.compare(models, oldest, holdout=4)[["fit_mape", "test_mape"]].round(2)

# %% [markdown]
# The level ratios are admissible, $C$ is far inside the top grade, and $P$ is perfect. Yet the forecast misses by 14%, five times as much as repeating the last value. Guo et al.'s scale for MAPE calls anything below 10% excellent and anything below 20% good, so even this forecast is "good". A fixed scale cannot know how easy the series was. A baseline can.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What C really measures
#
# Growth in that series was already slowing in 2015 and 2016. Why did $C$ not object? Look at its denominator. In a rising series, $\text{sd}(x)$ mostly measures the rise.
#
# **Try this.** Below is a made-up straight line with fixed noise. On the right are the residuals, and the band that $P$ counts. The slider changes the slope and leaves the noise alone. Predict what happens to the residuals and to the grade.

# %% slideshow={"slide_type": "skip"}
time = np.arange(1, 11)
noise = np.random.default_rng(1).normal(0, 4, size=10)


def tilt(left, right, slope):
    x = 200 + slope * (time - 5.5) + noise
    fit, limit = gl.GM11().fit(x), 0.6745 * np.std(x)
    check, middle = gl.diagnose(fit), fit.residuals.mean()
    draw(left, (time, x), "observed")
    draw(left, fit.fitted, "fitted")
    right.fill_between([0.5, 10.5], middle - limit, middle + limit, color="#DDEEF8", label="Band")
    right.bar(time, fit.residuals, color="grey")
    C, P = check.posterior_ratio, check.small_error_probability
    return f"RMSE {gl.rmse(x, fit.fitted):.1f}, C = {C:.2f}, P = {P:.1f}: {check.grade}."


# %%
left, right = axes("Value, $x(k)$", "Residual, $e(k)$", xlabel="k")
left.set_ylim(165, 235)
right.set_ylim(-14, 14)
live(tilt, left, right, slope=slider("slope", 0, 6, start=0, step=0.1))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The residuals hardly move: the RMSE stays at about 2.5. But the band widens and $C$ falls, from 1.00 with no slope to 0.14 at a slope of 6. By a slope of 3 the grade is good. The level series is forecast just as accurately, and is unqualified.
#
# So the grade says that the trend is large compared with the scatter. It cannot say whether the trend will last.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# One chosen example proves little. So we repeat the test on all 37 Shanghai series in Guo et al.'s paper: the population and the elderly of 16 districts, and five city-wide series.

# %%
rows = []
for table in ["shanghai_population", "shanghai_elderly", "shanghai_ages"]:
    for _, series in gl.load(table).items():
        check = gl.diagnose(gl.GM11().fit(series.loc[:2016]))
        scores = gl.compare(models, series, holdout=4)["test_mape"]
        rows.append({"C": check.posterior_ratio, "grade": check.grade, **scores})
results = pd.DataFrame(rows)
good = results[results["grade"] == "good"]

# %% slideshow={"slide_type": "slide"}
label = ["Posterior ratio, $C$", "Held-out MAPE of drift (%)"]
left, right = axes("Held-out MAPE of GM(1,1) (%)", "Held-out MAPE of GM(1,1) (%)", xlabel=label)
for part, colour, name in [
    (good, "blue", "Graded good"),
    (results.drop(good.index), "red", "Graded lower"),
]:
    draw(left, (part["C"], part["GM(1,1)"]), colour, name, marker="o", linestyle="none")
    draw(right, (part["Drift"], part["GM(1,1)"]), colour, name, marker="o", linestyle="none")
draw(right, ([0, 18], [0, 18]), "baseline", "Equal errors")
print(f"{len(good)} of {len(results)} are graded good", end=", ")
print(f"with held-out MAPE from {good['GM(1,1)'].min():.1f}% to {good['GM(1,1)'].max():.1f}%")
for baseline in ["Naive", "Drift"]:
    print(f"of those, {(good['GM(1,1)'] < good[baseline]).sum()} beat {baseline}")

# %% [markdown]
# Nearly everything gets the top grade, and among those series a smaller $C$ brings no smaller error. On the right, a point above the dotted line is a loss to drift. Of the 32 good models, 27 beat naive but only 9 beat drift. These series share a city and a period, so they are far from 37 independent trials. They are enough to show that a top grade does not promise a good forecast.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - Plot first, beside a quantity that the forecast cannot exceed. Then recompute the fitted years.
# - **MAE** is the average miss, **RMSE** stresses large misses, and **MAPE** has no units. Say whether the copied first point counts.
# - **C** and **P** compare the residuals with the spread of the data. They catch blunders, but almost any steady trend earns the top grade.
# - **Hold out** the last years, and forecast them from the rest. Expect a larger error than the fitted one.
# - Put **naive** and **drift** beside every forecast. On a rising series, drift is the one to beat.
#
# **Sources.** Pei (2022), "Analysis of Population Ageing Projections in Shanxi Province", *Advances in Applied Mathematics* 11(11):8231–8236, Tables 1 and 3; our audit rests on those two tables alone. The definitions of $C$ and $P$ and the grades follow Duan (2019), "Application of Grey Model in the Aging Population Forecast in Chongqing", Table 1. The Shanghai data and the scale for MAPE are from Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*. The MAPE without the first point is that of Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478.
#
# [Exercises for this chapter](exercises/03_checking_a_forecast.ipynb) · Next: [04 · Fractional accumulation](04_fractional_accumulation.ipynb)
