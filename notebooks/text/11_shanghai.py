# %% [markdown]
# # 11 · Shanghai
#
# Guo et al. forecast Shanghai's population to 2030, by district and by age. Their study gives us two lessons, for two sittings. Part 1 is about growth that runs out, and about their contest of six models. Part 2 is about forecasts that do not add up.
#
# ## Part 1 · Is there a ceiling?
#
# Until 2014, the number of people aged 80 or over in Shanghai rose by 30,000 or more every year. Since 2018 it has risen by fewer than 10,000 a year.

# %%
import warnings

import numpy as np
import pandas as pd

import greylab as gl
from greylab.pictures import shanghai

shanghai.levelling_off()


# %% [markdown]
# For 2030, GM(1,1) says 128 and the paper says 87, in units of 10,000 people. That is a difference of 410,000 people to care for. GM(1,1) is one exponential, so it could not level off if it wanted to. Has this population reached its limit, and could a model tell us?
#
# By the end of this part you will have built a model with a ceiling, seen when to believe it, and raced it against GT-FGM on 37 series.

# %% [markdown]
# ### Growth that runs out of room
#
# An exponential has a constant growth rate. Let the rate fall in a straight line instead, as the population rises:
#
# $$\frac{1}{x}\frac{dx}{dt} = -a + b\,x, \qquad\text{that is,}\qquad \frac{dx}{dt} + a\,x = b\,x^2.$$
#
# This is the **Verhulst** or **logistic equation**. With $a$ and $b$ both negative, a small population grows at the rate $-a$. Growth stops at the **ceiling** $K = a/b$, which biologists call the **carrying capacity**.
#
# The data already make an S, as a running total would, so we do not accumulate them. Otherwise we proceed as in chapter 02. Integrate over a year, and put the background value in place of $x$. Here that is $z(k) = (x(k-1) + x(k))/2$:
#
# $$x(k) - x(k-1) = -a\,z(k) + b\,z(k)^2.$$
#
# Try it on 10, 30, 70, 90.
#
# | $k$ | 2 | 3 | 4 |
# |---|---|---|---|
# | Rise | 20 | 40 | 20 |
# | $z(k)$ | 20 | 50 | 80 |
# | Growth rate, rise ÷ $z(k)$ | 1 | 0.8 | 0.25 |
#
# The rates fall, and would reach zero near 100. Least squares on the three equations gives $a = -1.520$ and $b = -0.01571$, so $K = 96.7$.

# %% [markdown]
# To solve the equation, ask how $1/x$ changes:
#
# $$\frac{d}{dt}\left(\frac1x\right) = -\frac{1}{x^2}\frac{dx}{dt} = -\frac{b\,x^2 - a\,x}{x^2} = a\left(\frac1x\right) - b.$$
#
# So $1/x$ obeys the whitening equation of GM(1,1), with $-a$ and $-b$ as its coefficients, and we can borrow the time response of chapter 02:
#
# $$\frac{1}{\hat x(k+1)} = \left(\frac{1}{x(1)} - \frac{b}{a}\right) e^{ak} + \frac{b}{a}.$$
#
# As $e^{ak}$ dies away, $\hat x$ tends to $a/b$.
#
# ### Write it, then import it
#
# The first three lines estimate $a$ and $b$, and the rest are the time response.

# %%
def verhulst(x, length):
    z = (x[:-1] + x[1:]) / 2
    B = np.column_stack([-z, z**2])
    a, b = np.linalg.lstsq(B, np.diff(x))[0]
    k = np.arange(length)
    reciprocal = (1 / x[0] - b / a) * np.exp(a * k) + b / a
    return a, b, 1 / reciprocal


# %%
x = np.array([10, 30, 70, 90])
a, b, curve = verhulst(x, 6)
print(f"a = {a:.3f}, b = {b:.5f}, K = {a / b:.1f}, curve", curve.round(1))
print("same as greylab:", np.allclose(curve, gl.Verhulst().fit(x).path(6)))

# %% [markdown]
# The curve bends over towards its ceiling. `gl.Logistic` is the same S-curve, estimated differently: a numerical search moves its start, rate and ceiling until the squared residuals are least.
#
# ### Break it: a ceiling that moves
#
# Now for the over-80s. On the left below is the falling line of growth rates, and the ceiling is where it crosses zero. With all the data it is 90, which seems to settle the puzzle.
#
# **Try this.** A real ceiling should not depend on when you look. Guess what it was with the data to 2014. Then drag the last year back, and watch the crossing.

# %%
shanghai.ceiling(verhulst)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The ceiling is 109 in 2016 and 282 in 2014. In 2013 there is none, and in 2011 it is 98. Until growth has clearly slowed, the line is nearly level, and a slight tilt moves its crossing a long way. An S-curve finds its ceiling only when the data are almost there.
#
# Even then, it cannot tell a ceiling from a pause. Part 2 will give us a reason to think that this is a pause.
#
# </details>

# %% [markdown]
# ### One family: NGBM
#
# GM(1,1) has $b$ on its right-hand side, and Verhulst has $b$ times a square. The **nonlinear grey Bernoulli model**, NGBM, allows any power $\nu$ (nu), on the running total:
#
# $$\frac{dX}{dt} + aX = b\,X^\nu.$$
#
# The same trick solves it, with $X^{1-\nu}$ in place of $1/x$:
#
# $$\frac{d}{dt}\left(X^{1-\nu}\right) = (1-\nu)\,X^{-\nu}\,(b\,X^\nu - aX) = (1-\nu)\left(b - a\,X^{1-\nu}\right).$$
#
# That is the whitening equation again, with both coefficients multiplied by $1 - \nu$. So $\nu = 0$ is GM(1,1), and $\nu = 2$ is Verhulst applied to $X$. At $\nu = 1$ the two terms merge, and $a$ cannot be told from $b$. In the package it is `gl.NGBM(power)`.
#
# **Try this.** At $\nu = 2$ the running *total* has a ceiling. What must then happen to the yearly values? Check, and then find the power that fits best.

# %%
shanghai.family()


# %% [markdown]
# <details><summary>What you should see</summary>
#
# If the total levels off, the yearly values must fall to zero: at $\nu = 2$ they make a hump, and are down to 19 in 2030. That suits the sales of a product, but not a population. It is why `gl.Verhulst` does not accumulate, and differs from `gl.NGBM(2)`.
#
# The best fit is at $\nu = 0.2$, with a MAPE of 2.4% against GM(1,1)'s 4.1%. The forecast drops from 128 to 101.
#
# </details>

# %% [markdown]
# ### The contest
#
# Do these curves forecast well? Guo et al. set Verhulst, Logistic and three other rivals against GT-FGM. They fit 2006 to 2016, hold out four years, and print tables for three series. GT-FGM wins all three, and chapter 08 matched those forecasts. The printed Verhulst curves miss the first observation, so they come from another variant than ours.
#
# Three series are few, and the paper prints 37: two for each of the 16 districts, and five for the city. We gather them in one table.

# %%
def gather(population, elderly, ages):
    columns = dict(ages)
    for district in population:
        columns[f"{district}, all ages"] = population[district]
        columns[f"{district}, 60+"] = elderly[district]
    return pd.DataFrame(columns)


population = gl.load("shanghai_population")
elderly = gl.load("shanghai_elderly")
ages = gl.load("shanghai_ages")
observed = gather(population, elderly, ages)

# %% [markdown]
# For each series, GT-FGM needs an order $r$, a $\theta$ and a smoothing $s$. The paper describes two ways to choose them.
#
# - Its **worked example** goes in two stages. It finds $r$ first, and then $\theta$ by GT-FGM's fitted MAE. The text chooses $s$ by MAE too.
# - Its **Eq. 25** chooses $r$ and $\theta$ together, by that MAE. It does not mention $s$, which we hold at 1.
#
# The example does not spell out its first stage. We read it as: take the $r$ in $[0, 1]$ with the least fitted MAPE for plain FGM. To test that reading, try it on the example's own series.

# %%
tuned_fgm = gl.Tuned(gl.FGM, bounds={"r": (0, 1)})
found = tuned_fgm.fit(population["Jing'an"]).params
print(f"r = {found['r']:.4f}, a = {found['a']:.4f}, b = {found['b']:.2f}")


# %% [markdown]
# The paper has 0.9491, 0.0170 and 97.13. So the reading is a good one, but it is **recovered**, not stated. Here are both recipes. The first tunes whatever is not `fixed`, which is $\theta$ and $s$.

# %%
def two_stages(x):
    r = tuned_fgm.fit(x).params["r"]
    return gl.Tuned(gl.GTFGM, "grid", loss="mae", fixed={"r": r}).fit(x)


eq25 = gl.Tuned(gl.GTFGM, "grid", loss="mae", bounds={"r": (0, 1)}, fixed={"smoothing": 1})

# %% [markdown]
# We enter the paper's five rivals, and add NGBM with a tuned power, and drift. The paper's SES has $s = 1$, which makes it the naive forecast. Each entry is a function that takes a series and returns a fit, so `.fit` has no brackets yet.

# %%
entries = {
    "GT-FGM, two stages": two_stages,
    "GT-FGM, Eq. 25": eq25.fit,
    "FGM": tuned_fgm.fit,
    "GM(1,1)": gl.GM11().fit,
    "Verhulst": gl.Verhulst().fit,
    "Logistic": gl.Logistic().fit,
    "SES": gl.SES(1).fit,
    "NGBM": gl.Tuned(gl.NGBM).fit,
    "Drift": gl.Drift().fit,
}


# %%
def held_out(recipe, x):
    fit = recipe(x.loc[:2016])
    return gl.mape(x.loc[2017:], fit.ahead(4))


errors = {}
with warnings.catch_warnings(record=True) as caught:
    for entry, recipe in entries.items():
        errors[entry] = [held_out(recipe, observed[name]) for name in observed]
for warning in caught:
    print(warning.message)

# %% [markdown]
# The warning is about Hongkou, whose population was falling faster and faster. Verhulst continues that into a collapse. We keep the result, since a contest must count failures too. Here are the 37 held-out MAPEs of each entry.

# %%
for entry, values in errors.items():
    print(f"{entry:20} mean {np.mean(values):.1f}%, median {np.median(values):.1f}%")

shanghai.contest(pd.DataFrame(errors))

# %% [markdown]
# The scale is logarithmic, and the dots show how much the series differ.
#
# **The paper's claim holds on all 37 series taken together.** Tuned either way, GT-FGM beats its five rivals, in the mean and in the median. The Theta correction cuts FGM's mean error from 3.7% to 2.3%. Drift, which the paper did not try, does just as well, with nothing to tune.
#
# The S-curves and NGBM do no better than plain GM(1,1) here. Even on the over-80s, all three lose to the naive forecast of SES.
#
# Do not count this as 37 separate trials, since the districts of one city move together. Nor are all four held-out years real counts. Every district's 2017 value is the mean of 2016 and 2018, and nine districts' 2019 values are such means too. They look **interpolated**.

# %% [markdown]
# ### Summary of Part 1
#
# - **Verhulst** lets the growth rate fall in a straight line, to zero at the ceiling $K = a/b$. **Logistic** fits the same curve directly.
# - An estimated ceiling is unreliable until the data are near it. Cut the data back, and see whether it moves.
# - **NGBM** joins GM(1,1) to the Verhulst equation by one power, $\nu$.
# - Over 37 series GT-FGM beats the paper's five rivals, and is level with drift.
#
# This is a good place to stop. Exercise 11.1 goes with this part.

# %% [markdown]
# ## Part 2 · Which 2030?
#
# If you are starting afresh, select this cell and choose **Run ▸ Run All Above Selected Cell**.
#
# How many people aged 60 or over will Shanghai have in 2030? Guo et al. answer twice. They forecast the whole city, and they forecast each of its 16 districts. Every one of those people belongs to exactly one district.

# %%
shanghai.two_answers()


# %% [markdown]
# The answers are 690 and 739, in units of 10,000. The model and the people are the same, yet nearly half a million of them exist in only one answer. This is no slip in their arithmetic. Which number should a planner use?
#
# By the end of this part you will know where the gap comes from, and how to make parts add up to their whole.
#
# ### Where do the answers come from?
#
# First we must be able to make these forecasts ourselves. We run both recipes of Part 1 on all fifteen years, and compare them with the paper's Tables 6, 9 and 11.

# %%
def forecast_all(table, recipe):
    columns = {}
    for name in table:
        columns[name] = recipe(table[name]).ahead(10)
    return pd.DataFrame(columns, index=range(2021, 2031))


printed = gather(
    gl.published("guo2023_table6"), gl.published("guo2023_table9"), gl.published("guo2023_table11")
)

# %%
for entry in ["GT-FGM, two stages", "GT-FGM, Eq. 25"]:
    gaps = abs(forecast_all(observed, entries[entry]) - printed).max()
    print(f"{entry}: {(gaps < 0.02).sum()} of 37 series are within 0.02 in every year")

# %% [markdown]
# So the tables follow the worked example, and from here on so do we. Thirty-three series agree to within 200 people, with nothing adjusted to make them match. In most of them the second stage ends at $\theta = 5$ and $s = 1$, as in chapter 08. Of the other four:
#
# - **Huangpu's elderly** differ only in 2022, where the printed 33.76 breaks its own curve. It looks like a misprint of 34.76.
# - **Qingpu's population** matches with $r = 0.0025$, where our search ends at 0.0007. This close to 0, a small change in $r$ matters.
# - **Chongming's population** is out by less than 1,000 people.
# - **The 70 to 79 band** matches no $r$ that we could find. We shall come back to it.
#
# The two answers of the puzzle both reproduce, so we can take them apart.
#
# **Try this.** Putuo had 367,000 elderly in 2020 and Baoshan 380,000, and in both the yearly rise had passed its peak. Look at Putuo's forecast, and sketch the one that you expect for Baoshan. Then choose it.

# %%
shanghai.district(two_stages)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# Putuo gets $r = 0.09$, a steady rise, and 48.9 in 2030. Baoshan gets $r = 0.99$, which is nearly an exponential. Its rise speeds up again, and it reaches 65.6. Choosing $r$ by the fit also chooses the shape of the future.
#
# Half of the districts get an $r$ near 1, and half an $r$ near 0. The city as a whole gets 0.07.
#
# </details>

# %% [markdown]
# Each district has chosen its own $r$. Is that why their sum differs from the city's forecast? To find out, give every district the city's hyperparameters, which are in `city.model`. (`sum(axis=1)` adds across the columns, one year at a time.)

# %%
parts = forecast_all(elderly, two_stages)
city = two_stages(ages["aged_60_plus"])
whole = city.forecast(10)
alike = forecast_all(elderly, city.model.fit)

print(f"the city:                     {whole[2030]:.0f}")
print(f"districts, each with its r:   {parts.sum(axis=1)[2030]:.0f}")
print(f"districts, with the city's r: {alike.sum(axis=1)[2030]:.0f}")


# %% [markdown]
# Nearly all of the gap goes. A little remains, because each district still has its own $a$, which sits in an exponent. A method that is **linear** in the data, as drift is, has no gap at all: the forecast of a sum is the sum of the forecasts.
#
# But perhaps some districts really will grow faster. Can we keep their own forecasts, and still have one total?

# %% [markdown]
# ### Making the parts add up
#
# Call the forecasts of the parts $f_1, f_2, \dots$ and that of the whole $f_0$. They disagree by the **gap** $g = f_1 + f_2 + \dots - f_0$. To close it, move each part down and the whole up, so that the moves add up to $g$.
#
# Many choices do that. As in chapter 07, take the one with the least weighted sum of squares,
#
# $$\sum_i \frac{\text{move}_i^2}{V_i},$$
#
# where $V_i$ is the **variance** of the error of forecast $i$: the square of its typical miss. Each move is then measured in units of that forecast's own typical miss, and a doubtful forecast is cheap to move.
#
# Shift a little of the burden from forecast $j$ to forecast $i$. The sum changes at the rate $2\,\text{move}_i/V_i - 2\,\text{move}_j/V_j$. At the minimum no such shift helps, so $\text{move}_i/V_i$ is the same for all. The moves are therefore proportional to the variances, and they add up to $g$:
#
# $$\text{move}_i = g\,\frac{V_i}{V_0 + V_1 + V_2 + \dots}.$$
#
# **Each forecast gives way in proportion to its variance.** This is called **forecast reconciliation**.
#
# Say that the parts are 30 and 90 and the whole is 100, so $g = 20$. With variances 1 and 3 for the parts and 1 for the whole, the moves are 4, 12 and 4. The parts become 26 and 78, and the whole 104, which is their sum.

# %%
def reconcile(parts, whole, V_parts, V_whole):
    g = parts.sum() - whole
    V_sum = V_parts.sum() + V_whole
    return parts - g * V_parts / V_sum, whole + g * V_whole / V_sum


print(*reconcile(np.array([30, 90]), 100, np.array([1, 3]), 1))

# %% [markdown]
# That agrees. With fifteen years we cannot estimate 17 variances well, so we must assume them. The simplest choices make the districts' variances equal, or proportional to their size. The slider sets the city's variance $V_0$, as a multiple of the districts' variances added up. Each stem on the right shows how much one district is cut.
#
# **Try this.** Where will the green line go when the multiple is 0? Which multiple puts it halfway? Then switch to equal variances: which districts suffer?

# %%
shanghai.give_way(reconcile, parts, whole)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At 0 the city stays at 690, and with variances by size every district is cut by the same 6.6%. That is **top-down** forecasting. A multiple of 1 gives 715, halfway. As the multiple grows we approach **bottom-up**, where the districts stand and the city is their sum.
#
# Equal variances take the same number of people from each district. At 0 that is 14% of the smallest, Fengxian, and 2% of the largest, Pudongxin.
#
# </details>

# %% [markdown]
# Does reconciling make forecasts more accurate? We go back to 2016, forecast 2020, and take each variance to be the forecast itself.

# %%
f_parts = np.array([two_stages(elderly[name].loc[:2016]).ahead(4)[-1] for name in elderly])
f_whole = two_stages(ages["aged_60_plus"].loc[:2016]).ahead(4)[-1]
new_parts, new_whole = reconcile(f_parts, f_whole, f_parts, f_whole)

actual = elderly.loc[2020].to_numpy()
print(f"city {f_whole:.0f}, districts {f_parts.sum():.0f}, reconciled {new_whole:.0f}")
print(f"what happened: {ages['aged_60_plus'][2020]:.0f}")
print(f"districts' MAPE: {gl.mape(actual, f_parts):.1f}%, then {gl.mape(actual, new_parts):.1f}%")

# %% [markdown]
# Hardly. The city and its districts nearly agreed, so there was little to share out, and both missed the slowdown that followed. Reconciliation removes disagreement, and cannot touch an error that all the forecasts share.
#
# So give the planner one set of numbers that adds up, and report the gap too. Whatever happens in 2030, one of the two answers will be out by at least half of it, which is 240,000 people.

# %% [markdown]
# ### Break it: more people aged 70 to 79 than can exist
#
# The city's elderly also divide into three age bands.

# %%
bands = forecast_all(ages[["aged_60_69", "aged_70_79", "aged_80_plus"]], two_stages)
shanghai.bands(bands)

# %% [markdown]
# Two bands match the paper. The middle one leaves the picture on its way to 1,061, more than the forecast for everyone over 60. It fell until 2013 and then turned sharply up. The order that fits that U best does so with a fast exponential, which then keeps going. This absurdity is ours: the paper prints a sensible 270.
#
# Reconciling would hide the fault and spread it. Top-down, every band would be cut by 55%, and the three would add up perfectly.
#
# We know something that the model does not. People born in the same years, a **cohort**, pass through the bands together.
#
# **Try this.** Everyone aged 70 to 79 was once 60 to 69. How many years later should the younger band's curve reappear in the older one? Move it there. Then lower the share, to allow for those who die or leave.

# %%
shanghai.cohort()

# %% [markdown]
# <details><summary>What you should see</summary>
#
# Ten years later, with a share of 0.91, the green curve lies on the last five dots. The sharp rise was no surprise: it had already happened, ten years earlier, to the same people. The rest of the green curve is a forecast, and it ends at 273 in 2030, close to the paper's figure.
#
# </details>

# %% [markdown]
# That is the idea behind the **cohort-component method** of demographers. Does it forecast well? We hold out 2017 to 2020, as in Part 1. By 2016 just one cohort had been seen in both bands, and that gives the share.

# %%
sixties, seventies = ages["aged_60_69"], ages["aged_70_79"]
share = seventies[2016] / sixties[2006]
by_cohort = share * sixties.loc[2007:2010].to_numpy()  # these people, in 2017 to 2020

print(f"cohort: {gl.mape(seventies.loc[2017:], by_cohort):.1f}%")
for entry in ["GT-FGM, two stages", "Drift"]:
    ahead = entries[entry](seventies.loc[:2016]).ahead(4)
    print(f"{entry}: {gl.mape(seventies.loc[2017:], ahead):.1f}%")

# %% [markdown]
# The cohort misses the held-out years by 0.6%. None of the nine entries of Part 1 gets under 10%. Here one fact about the subject is worth more than the choice of model.
#
# It also answers Part 1's puzzle. The over-80s of any year were over 70 ten years before.

# %%
over_70 = seventies + ages["aged_80_plus"]
share = ages["aged_80_plus"][2020] / over_70[2010]
print(f"share {share:.2f}, so in 2030: {share * over_70[2020]:.0f}")

# %% [markdown]
# If that share holds, there will be 117 in 2030, well above Verhulst's ceiling of 90 and the paper's 87. The over-80s paused because the 70 to 79 band had been shrinking ten years before. That band has since grown by half.

# %% [markdown]
# ### The planner's map
#
# The paper ends with **elderly density**, the share of a district's people who are 60 or over. It is one forecast divided by another. We use the printed forecasts, and `pd.concat` joins them to the observed years.

# %%
past = 100 * elderly / population
future = 100 * gl.published("guo2023_table9") / gl.published("guo2023_table6")
density = pd.concat([past, future])
gap = abs(future - gl.published("guo2023_table10")).to_numpy().max()
print(f"largest gap from the paper's Table 10: {gap:.3f}")

# %% [markdown]
# That is only rounding. In the map each district is one tile, in roughly its true direction from the others. North is up, and the seven central districts are outlined.
#
# **Try this.** In 2006 every district was about equally old. Predict whether the centre or the suburbs age faster, then drag to 2020 and on to 2030.

# %%
shanghai.tile_map(density)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# On the whole the centre ages faster. By 2030 most people are 60 or over in all seven central districts, and also in Baoshan and on the island of Chongming. Huangpu goes from 22% in 2006 to 42% in 2020 and 68% in 2030. Its elderly are forecast to rise while its population falls, and the ratio compounds the two.
#
# Be wary of that 68%. Huangpu's elderly *fell* in 2020, and nothing in two separate forecasts keeps their ratio below 100%.
#
# </details>

# %% [markdown]
# ### Summary of Part 2
#
# - The recipe of the paper's worked example reproduces 33 of its 37 forecasts. It also makes one that is impossible, so look at every curve.
# - Separate forecasts of parts and whole disagree, unless the method is linear. Here the cause is a different $r$ for each district.
# - **Reconciliation** shares out the gap in proportion to variance. It buys consistency, and not necessarily accuracy.
# - When you know what drives a series, use it. A **cohort** sees turns that no curve can.
#
# **Sources.** Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*: Eq. 25, the worked example for Jing'an, and Tables 1 to 4 and 6 to 11. The data are as printed there, and `elderly.attrs` has notes on them. The paper calls the same figures both resident and registered population. NGBM, drift, the cohort forecasts and the reconciliation are our additions to the study.
#
# [Exercises](exercises/11_shanghai.ipynb) · [Solutions](solutions/11_shanghai.ipynb) · [Glossary](glossary.md) · Next: [12 · Does it work?](12_does_it_work.ipynb)
