# %% [markdown]
# # 10 · China
#
# Liu et al. test CFODGMW against six rivals, on China and on five of its regions. Each model forecasts 2017 to 2019 from the years before. Here are the held-out errors that they print, on a logarithmic scale.

# %%
import warnings

import numpy as np
import pandas as pd

import greylab as gl
from greylab.pictures import china

china.contests()


# %% [markdown]
# Six contests, six wins. The paper then uses the winner to forecast 2020 to 2023, and those years have since happened. Should you use this model on your own series?
#
# We can ask three separate questions.
#
# 1. **Do the printed numbers follow from the printed settings?** This is called **reproducing** a result.
# 2. **Would the method lead us to such settings?** That is what matters on a new series.
# 3. **Did the forecast come true?**
#
# By the end you will be able to put them to any forecasting paper. We can ask them of this one because it prints its data, its curves and, for China, its settings.

# %% [markdown]
# ## The rivals
#
# You know GM(1,1) and FGM. Here are the other four, under the paper's names.
#
# | Name | What it fits | In `greylab` |
# |---|---|---|
# | ECM, the **exponential curve model** | a straight line to $\ln x(k)$ | `Exponential()` |
# | PR, **polynomial regression** | a polynomial in $k$, of a chosen degree, to $x(k)$ | `Polynomial(degree)` |
# | GMP, the **grey polynomial model** | $dX/dt + aX = b_0 + b_1 t + b_2 t^2 + \dots$ | `GMP(degree)` |
# | OGM, an **optimised GM(1,1)** | in our version, a better background weight $\lambda$ and starting value | `OGM()` |
#
# Try the first two on 8, 12, 18, 27. The logarithms rise by $\ln 1.5$ at each step, so ECM forecasts $27 \times 1.5 = 40.5$. PR of degree 3 passes through all four points. Their rises are 4, 6 and 9, which go up by 2 and then by 3. A cubic keeps to that pattern, so the next rise goes up by 4, to 13, and PR forecasts $27 + 13 = 40$.
#
# GMP is estimated like GM(1,1). Integrate its equation from $k-1$ to $k$, and each power of $t$ adds one column to the least squares:
#
# $$x(k) = -a\,z(k) + b_0 + b_1\,\frac{k^2 - (k-1)^2}{2} + b_2\,\frac{k^3 - (k-1)^3}{3} + \dots$$
#
# For OGM the paper cites Tian, Ji and Liu (2021), and gives no formula. We have not seen that article, so our version is only a stand-in.

# %% [markdown]
# ## 1. Do the numbers follow?
#
# The paper prints CFODGMW's hyperparameters for China. (Its `r` is our r′.) It prints none for the rivals, so we take degree 2 for PR and GMP. FGM's order we **recovered**: we searched for the value that matches the printed curve.

# %%
def rivals(degree, r):
    return {
        "GM11": gl.GM11(),
        "ECM": gl.Exponential(),
        "PR": gl.Polynomial(degree),
        "GMP": gl.GMP(2),
        "OGM": gl.OGM(),
        "FGM": gl.FGM(r),
    }


models = rivals(degree=2, r=1.0585128)
models["CFODGMW"] = gl.CFODGMW(r=0, delta=1.00492011229591, alpha=3.49253638869618)

# %% [markdown]
# Table 4 of the paper has a column for each model: twelve fitted values and three forecasts, in units of 10,000 people. `path(15)` gives ours.

# %%
aged = gl.load("china")["aged_65_plus"]
printed = gl.published("liu2022_table4")

for name, model in models.items():
    ours = model.fit(aged.loc[:2016]).path(15)
    print(f"{name:8} largest gap {abs(ours - printed[name]).max():7.2f}")

# %% [markdown]
# Four columns match in all fifteen years, to the paper's last digit, and the paper's own model is one of them. Three do not. A gap is a clue, so look at its shape.
#
# **Try this.** GM(1,1) is one exponential, so from 2007 its growth, on the right, is a level line. OGM should look the same. Choose it, and find the odd year. Then choose PR. Could a polynomial of low degree be so jagged?

# %%
china.columns(models)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# From 2007 the printed OGM grows by 3.92% every year, except for 7.99% in 2017. That is two years' growth in one: its forecast skips a year. Without the skip, its held-out error would be 1.34% instead of 2.60%.
#
# The printed PR echoes the data's bumps a year late. From 2007 it is exactly the previous value plus the previous increase. The printed GMP is smooth, but no degree from 1 to 4 matches it, and we have no explanation.
#
# None of this changes the winner. With the printed settings CFODGMW misses the held-out years by 0.42%, and the best of our six rivals by 1.96%.
#
# </details>

# %% [markdown]
# For the regions the paper prints only errors, in its Table 2, and no settings at all. We recovered PR's degree and FGM's order for each. `table2.loc[region, "test"]` picks out one row of printed held-out MAPEs.

# %%
regions, table2 = gl.load("regions"), gl.published("liu2022_table2")
recovered = {  # PR's degree and FGM's order
    "Liaoning": (2, 0),
    "Shanghai": (3, 1.03115),
    "Anhui": (3, 0),
    "Guangxi": (2, 1.12385),
    "Beijing": (2, 0),
}
gaps = {}
for region, (degree, r) in recovered.items():
    ours = gl.compare(rivals(degree, r), regions[region], holdout=3)["test_mape"]
    gaps[region] = abs(ours - table2.loc[region, "test"][ours.index])
pd.DataFrame(gaps).round(2)


# %% [markdown]
# These are gaps in percentage points, and five rivals of the six match everywhere. The sixth is our stand-in. So far the paper's arithmetic holds up well.
#
# CFODGMW is missing from this table, because two printed errors cannot pin down three hyperparameters. We shall have to tune it ourselves.

# %% [markdown]
# ## 2. Would the method lead us there?
#
# The paper's method is to let whales minimise the fitted error. We run them with its budget and chapter 09's bounds, on the years to 2016, with nine seeds.
#
# Nine runs give nine forecasts, and we need a rule for choosing one. The rule must not look at the held-out years. The method itself supplies it: **keep the closest fit**. So we sort the runs by their loss, lowest first: `key=` tells `sorted` what to go by. (`fit.ahead(3)` is `fit.forecast(3)` as a plain array.)

# %%
def whales(x, loss="mape", holdout=0):
    runs = []
    for seed in range(9):
        tuned = gl.Tuned(gl.CFODGMW, "woa", seed, loss=loss, holdout=holdout)
        runs.append(tuned.fit(x.loc[:2016]))
    return sorted(runs, key=lambda fit: fit.search.loss)


def held_out(fit, x):
    return gl.mape(x.loc[2017:], fit.ahead(3))


runs = {"China": whales(aged)}

# %% [markdown]
# **Try this.** The slider goes from the loosest of the nine fits to the closest, and each run leaves a dot in the right panel. In chapter 09 a closer fit helped on one series and did harm on another. Will these dots climb or fall?

# %%
china.searches(runs["China"], aged)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# They fall. Five searches stopped short, and miss the held-out years by 1.7% to 2.4%. The four that reached a fitted error of 0.24% miss by 0.3% to 0.5%, and the closest by 0.3%.
#
# All nine fit better than the printed setting, which has 0.49%, so that setting is not the minimum. But searching harder does the paper no harm. **On China, better tuning supports Liu et al.** Their Eq. 53 squares the relative errors. With that loss, `whales(aged, loss="mspe")`, the closest fit misses by 0.6%, which also beats all six rivals.
#
# The median of the nine, 1.7%, would tell you how often the whales stop short. It would not be a fair verdict on the model. Nor is 0.3% a promise: leave out 2005, and the closest fit misses by 1.5%.
#
# </details>

# %% [markdown]
# ### Break it: seven points
#
# China gave the model twelve years. Each region gives it seven.
#
# **Try this.** Here is the same picture for Guangxi. Predict again.

# %%
for region in regions:
    runs[region] = whales(regions[region])

china.searches(runs["Guangxi"], regions["Guangxi"])

# %% [markdown]
# <details><summary>What you should see</summary>
#
# This time the dots climb. The two loosest fits miss by 9% and 2%, and the six closest by 17% to 30%. Drift misses by 3%.
#
# This is the overfitting of chapter 09. The model copies two observations, so five are left to match, and it has six free numbers. China had ten observations for the same six. Fit China on 2010 to 2016 alone, and the closest fit misses by 3.6%, and the worst run by 16%.
#
# </details>

# %% [markdown]
# Now put the closest fit of each series into the opening picture.

# %%
china.contests(runs)

# %% [markdown]
# Our tuning wins on China, lands among the rivals in Shanghai, and comes last in the other four regions. In all five regions it *fits* more closely than the printed CFODGMW.
#
# That does not make the printed errors wrong. For every region there are settings within our bounds that give both its printed errors, the fitted and the held-out. But we found those by aiming at the printed numbers. Minimising the fitted error did not lead to them. The paper's text gives no bounds or seed, so its search may differ from ours in ways that we cannot see.

# %% [markdown]
# ### Does validation help?
#
# Chapter 09 offered a defence: score the candidates on validation years. We use `holdout=2`, the most that seven points allow. The rule is the same: keep the run with the lowest loss, which is now its error on 2015 and 2016.

# %%
six = dict(regions)
six["China"] = aged

validated = {}
with warnings.catch_warnings(record=True) as caught:  # collect warnings, to count them
    for name, x in six.items():
        validated[name] = whales(x, holdout=2)
print(f"greylab distrusts {len(caught)} of the 54 fits")

# %% [markdown]
# A setting chosen on two years can go wild when it is refitted on all seven, and `fit` warns of that. Here are the winners.

# %%
print("Held-out MAPE (%)   on fit   on validation   drift")
for name, x in six.items():
    on_fit = held_out(runs[name][0], x)
    on_validation = held_out(validated[name][0], x)
    drift = held_out(gl.Drift().fit(x.loc[:2016]), x)
    print(f"{name:18}{on_fit:8.1f}{on_validation:16.1f}{drift:8.1f}")

# %% [markdown]
# Validation helps a little in Liaoning and Shanghai, changes almost nothing in Anhui and Beijing, and does harm in Guangxi and China. Two validation years are two numbers, and three hyperparameters can match those by accident too. Chapter 09's grid did well on Anhui, but the whales find a far lower validation loss there, and a far worse forecast. In three regions of the five, either way of tuning misses by more than four times as much as drift.

# %% [markdown]
# ## 3. Did it come true?
#
# For their real forecast, Liu et al. keep their hyperparameters, take in 2017 to 2019, and drop the three oldest years. They show the result only as a figure, so we follow that recipe. We do the same with our closest fit, whose `.model` holds its hyperparameters, and add three simple forecasts. Repeating the last increase is drift through the last two points.

# %%
recent = aged.loc[2008:]
forecasts = {
    "Liu et al.'s recipe": models["CFODGMW"].fit(recent).forecast(4),
    "Our closest fit": runs["China"][0].model.fit(recent).forecast(4),
    "GM(1,1)": gl.GM11().fit(recent).forecast(4),
    "Drift": gl.Drift().fit(recent).forecast(4),
    "The last increase": gl.Drift().fit(aged.loc[2018:]).forecast(4),
}

# %%
happened = gl.load("china_outturn")["aged_65_plus"]
for name, forecast in forecasts.items():
    print(f"{name:20} MAPE {gl.mape(happened, forecast):.1f}%")

# %% [markdown]
# It came roughly true. The paper's recipe misses by 2.2%, the least of the five, and less than half of GM(1,1)'s error. It also beats our closer fit. But the miss is five times its held-out error of 0.42%, and repeating the last increase does about as well. (To be fair, we picked that rival knowing the outcome.)

# %%
china.outturn(forecasts["Liu et al.'s recipe"], forecasts["The last increase"])


# %% [markdown]
# The right panel shows what the average hides. The model's increases zig-zag upwards. The real ones shrank every year after 2020, and by 2023 the forecast was 9.6 million people too high. Part of the jump in 2020 may be a change of measurement, since that figure is a census count and 2019's is an estimate.
#
# The number who turn 65 depends on the births of 65 years before, and no curve through these totals knows about those. And three held-out years were always thin evidence: a polynomial of degree 4 happens to miss them by only 0.25%, and would have won the contest.

# %% [markdown]
# ## Metabolism
#
# Why did Liu et al. drop the oldest years? They credit an idea called **metabolism**: as new information comes in, old information goes out. The model always sees the same number of values, a **rolling window**.
#
# The full version carries on past the data, by treating each forecast as an observation. Take 8, 12, 18, 27 and a window of four. GM(1,1) forecasts 39.19. Append that, drop the 8, and fit 12, 18, 27, 39.19 to get the next value.

# %%
def metabolise(model, x, window, h):
    values = list(x)
    for _ in range(h):
        fit = model.fit(values[-window:])
        values.append(fit.ahead(1)[0])
    return np.array(values[-h:])


print(metabolise(gl.GM11(), [8, 12, 18, 27], window=4, h=2).round(2))
rolled = gl.Rolling(gl.GM11(), window=5).fit(aged).forecast(4)
print("same as gl.Rolling:", np.allclose(metabolise(gl.GM11(), aged, 5, 4), rolled))

# %% [markdown]
# `gl.Rolling` does the same for any model. Below, the shaded window holds the values behind the latest forecast. The read-out compares that forecast with one from the first window alone, with nothing fed back.
#
# **Try this.** China's growth was speeding up. Will a shorter window raise the forecast or lower it? Then set the window to 4 and move h. By 2023, how many real observations are left in it?

# %%
china.window(metabolise)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# A shorter window forgets the slow early years, and the forecast for 2023 rises from 20,484 with all fifteen points to 21,751 with four. By then the window of four holds one observation and three of the model's own guesses.
#
# Feeding forecasts back adds no information. With a window of 5, it gives 21,725 for 2023, where a single fit to the last five observations gives 21,744. Nearly all the change comes from dropping old data.
#
# That window of 5 would have missed 2020 to 2023 by 1.8%, less than any forecast above. But we know that only afterwards.
#
# </details>

# %% [markdown]
# ## Summary
#
# - **The arithmetic mostly reproduces.** CFODGMW's curve for China matches to the last digit. Three rivals' curves do not, and that does not change the winner.
# - **On China, better tuning supports the paper.** The closest of nine fits forecasts the held-out years as well as the printed setting does.
# - **On seven points it does not.** The closest fit comes last in four regions of the five, and validation is no cure. Count the free numbers before you tune.
# - **The forecast** for 2020 to 2023 was about 2% off, much like repeating the last increase.
# - **Metabolism** keeps a rolling window. Its effect comes mainly from forgetting.
# - In any audit, fix the rule for choosing among runs before you look at the held-out years.
#
# **Sources.** Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478: Eq. 53 and Tables 1 to 6. Table 4 heads FGM's column "OGM" a second time, and Table 5 names it correctly. GMP is due to Luo and Wei (2017), as cited there. What happened in 2020 is the census count, and 2021 to 2023 are official year-end figures as quoted in the press: see `gl.load("china_outturn").attrs`.
#
# [Exercises](exercises/10_china.ipynb) · [Solutions](solutions/10_china.ipynb) · [Glossary](glossary.md) · Next: [11 · Shanghai](11_shanghai.ipynb)
