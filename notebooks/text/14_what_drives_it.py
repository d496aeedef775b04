# %% [markdown]
# # 14 · What drives it?
#
# So far, every series has been forecast from its own past. But a yearbook holds other series too, and some of them might help. This chapter takes two sittings. Part 1 ranks the candidates. Part 2 forecasts with the winner, and asks whether it was worth the trouble. You need chapters 02 and 03, and part 1 of chapter 06.

# %% [markdown]
# ## Part 1 · Which series moves with mine?
#
# In chapter 03, GM(1,1) missed Shanghai's people aged 80 or over by 14%, because their growth suddenly slowed. Could another series have warned us? Here are four candidates: the rest of the city, in three age bands, and the aged population of all China. As before, we may look only at the years up to 2016.

# %%
import warnings

import numpy as np
import pandas as pd

import greylab as gl
from greylab.pictures import drivers

ages = gl.load("shanghai_ages")
oldest = ages["aged_80_plus"]
seen = oldest.loc[:2016]

# %%
factors = pd.DataFrame({"Under 60": ages["total"] - ages["aged_60_plus"]})
factors["60–69"] = ages["aged_60_69"]
factors["70–79"] = ages["aged_70_79"]
factors["China 65+"] = gl.load("china")["aged_65_plus"]  # pandas matches the years
factors = factors.loc[:2016]
drivers.candidates(oldest, factors)

# %% [markdown]
# Which would you pick? Write it down. The grey answer is **grey relational analysis**, which gives each candidate a mark between 0 and 1. By the end of this part you will have written it, and know what the mark can and cannot tell you.

# %% [markdown]
# ### Four steps by hand
#
# The series that we want to explain is the **reference**, $x(k)$. The candidates are **factors**, $d_1(k), d_2(k), \dots$ The idea is that related series have curves of the same shape.
#
# **Step 1: normalise.** The series differ in size, and perhaps in units. Divide each by its own first value.
#
# | | Data | Normalised | Gaps | Scores |
# |---|---|---|---|---|
# | Reference | 10, 12, 14, 16 | 1, 1.2, 1.4, 1.6 | | |
# | Factor A | 50, 60, 75, 80 | 1, 1.2, 1.5, 1.6 | 0, 0, 0.1, 0 | 1, 1, 0.75, 1 |
# | Factor B | 4, 4, 4, 4 | 1, 1, 1, 1 | 0, 0.2, 0.4, 0.6 | 1, 0.6, 0.43, 0.33 |
#
# **Step 2: measure the gaps.** The gap $g_i(k)$ is the distance between normalised factor $i$ and the normalised reference, without its sign. Find the least and the most in the *whole table*, over all factors and all years. Here they are 0 and 0.6.
#
# **Step 3: score each gap.** We want 1 for the least gap, and less for a wider one:
#
# $$\text{score} = \frac{\text{least} + \rho \cdot \text{most}}{g_i(k) + \rho \cdot \text{most}}.$$
#
# The score's usual name is the **relational coefficient**. Without the terms in $\rho$, a least gap of zero would make every other score zero. The **distinguishing coefficient** $\rho$ softens that, and custom sets it to 0.5. So A's one gap scores $0.3/(0.1 + 0.3) = 0.75$.
#
# **Step 4: average.** A factor's mean score is its **relational degree**: 0.94 for A, and 0.59 for B.

# %%
drivers.gaps()


# %% [markdown]
# Each stalk on the left is a gap, and the curve on the right turns it into a score. Even the widest gap earns a third. That is how B, which does not move at all, comes away with 0.59.
#
# You met this formula in chapter 03 as Deng's degree. There the only factor was a model's fitted curve.

# %% [markdown]
# ### Write it, then import it
#
# A loop over a table gives the names of its columns. We collect a row of gaps for each, and `axis=1` averages along each row.

# %%
def degrees(reference, factors, rho):
    gaps = []
    for name in factors:
        factor = factors[name]
        gaps.append(abs(factor / factor.iloc[0] - reference / reference.iloc[0]))
    gaps = np.array(gaps)
    scores = (gaps.min() + rho * gaps.max()) / (gaps + rho * gaps.max())
    return scores.mean(axis=1)


# %%
print("same as greylab:", np.allclose(degrees(seen, factors, 0.5), gl.relate(seen, factors)))
print(gl.relate(seen, factors).round(3).to_string())

# %% [markdown]
# The people in their sixties win, just ahead of China. A typical paper would now call them the main influence on the number of people over 80. Before we do, let us see how firm the ranking is.

# %% [markdown]
# ### Two choices that move the ranking
#
# We chose $\rho$, and we chose to divide by the first value. Dividing by the mean is just as common. And since all five series count people, we might not normalise at all.
#
# **Try this.** Predict what a smaller ρ does to the degrees, and whether ρ can change the winner. Check. Then put ρ back to 0.5 and try each normalisation.

# %%
drivers.ranking(seen, factors)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# A smaller ρ lowers every degree: the winner's runs from 0.83 at one end of the slider to 0.35 at the other. So a pass mark such as 0.6 means nothing without its ρ. The order changes only in the close race, where China takes the lead from ρ = 0.6 upwards.
#
# The normalisation matters more. Divide by the mean, and China wins clearly. Do not normalise, and the people in their seventies go from last to first, merely because their number is nearest in size. Three settings give three winners.
#
# Look at the left panel too. Dividing by the first value hands every factor a free score of 1 in 2006.
#
# </details>

# %% [markdown]
# ### Break it: a savings account
#
# Let us enter a fifth factor that has nothing to do with Shanghai: money left in a bank at a fixed rate of interest.
#
# **Try this.** Can the savings account win? And can its rate of interest change the degrees of the *other* four? Predict both, then move the slider all the way.

# %%
drivers.outsider(seen, factors)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At 6% the account scores 0.953, far above any real factor. Anything that grows at about the right pace will do as well.
#
# From 10% on, the account owns the widest gap in the table, which is the yardstick for every score. At 25% all four real factors are above 0.9, although their data have not changed. A degree is a place in one particular race. It cannot be compared with a degree from another table.
#
# </details>

# %% [markdown]
# ### What a degree cannot see
#
# Set the degrees beside the ordinary **correlation**, which `np.corrcoef` gives in a small matrix. It is 1 for series that rise together along a straight line, and −1 when one falls as the other rises. We add one more factor, everybody aged 60 or over.

# %%
more = factors.copy()
more["All 60+"] = ages["aged_60_plus"]
degree = gl.relate(seen, more)
for name in more:
    correlation = np.corrcoef(seen, more[name])[0, 1]
    print(f"{name:10} degree {degree[name]:.2f}, correlation {correlation:5.2f}")

# %% [markdown]
# **A degree has no sign.** The under-60s fall almost in step as the oldest rise, with a correlation of −0.95. Their degree is an unremarkable 0.57, about the same as that of the 70–79s. If you expect a factor to work in reverse, the textbooks have you take its reciprocal first.
#
# **A part helps to shape its whole.** The top degree, 0.86, goes to the people aged 60 or over. But they *include* the people aged 80 or over, so we are partly comparing a series with itself. Take those out, and the degree is 0.84. The gift is small here, where the part is less than a fifth of the whole, and negligible for China. It is not small when a large industry is ranked against the GDP that contains it.
#
# **A degree shows no cause.** Nobody who is in their sixties will turn 80 within ten years. Apart from migrants, every new 80-year-old comes from the people in their seventies, and those came *last*. Correlation does no better: it gives the sixties 0.99. Any two series that rise steadily look alike, and eleven years of them cannot say why.

# %% [markdown]
# ### Summary of part 1
#
# - **Normalise**, measure the **gaps**, **score** each against the extremes of the whole table, and **average**. That is the relational degree.
# - It depends on ρ, on the normalisation, and on which other factors were entered. Report all three, and say whether the ranking survives a change.
# - It measures likeness of shape. It has no sign, it is flattered when one series contains the other, and it shows no cause.
#
# This is a good place to stop. Exercises 14.1 and 14.5 belong to this part. When you come back, run the cells above before you go on.

# %% [markdown]
# ## Part 2 · Forecasting with a driver
#
# A factor that is put into a model is called a **driver**. We follow the usual recipe, which we fixed before scoring any forecast: take the winner under the usual settings, the people in their sixties, and give it to the textbook model, **GM(1,N)**. We even give it the driver's true values up to 2020.

# %%
sixties = ages["aged_60_69"]
drivers.plunge(oldest, sixties)


# %% [markdown]
# The number of old people is negative by the second year. This is no bug: the same code reproduces the textbook's example to the last digit. By the end of this part you will know what is wrong with the formula, have two models that mend it, and be able to test a driver fairly.

# %% [markdown]
# ### The classical GM(1,N)
#
# In GM(1,1), a constant $b$ pushes the running total along. GM(1,N) lets the drivers push instead, through their own running totals $D_i$:
#
# $$\frac{dX}{dt} + aX = \text{push}(t), \qquad \text{push}(t) = b_1 D_1(t) + b_2 D_2(t) + \dots$$
#
# The push is usually called the **forcing**, or driving term. N counts $x$ as well as the drivers, so with one driver this is GM(1,2). The textbook then copies chapter 02, with the push in place of $b$. It runs least squares on
#
# $$x(k) = -a\,z(k) + b_1 D_1(k), \qquad k = 2, \dots, n,$$
#
# and restores the time response
#
# $$\hat X(k) = \left(x(1) - \frac{\text{push}(k)}{a}\right) e^{-a(k-1)} + \frac{\text{push}(k)}{a}.$$
#
# In the code, the driver `d` may be longer than `x`. Its extra years make the forecast.

# %%
def classical(x, d):
    X, D = np.cumsum(x), np.cumsum(d)
    z = (X[:-1] + X[1:]) / 2
    a, b1 = np.linalg.lstsq(np.column_stack([-z, D[1 : len(x)]]), x[1:])[0]
    X_hat = []
    for k in range(len(d)):
        push = b1 * D[k]
        X_hat.append((x[0] - push / a) * np.exp(-a * k) + push / a)
    return a, np.diff(X_hat, prepend=0)


# %%
a, path = classical([2.874, 3.278, 3.307, 3.39, 3.679], [7.04, 7.645, 8.075, 8.53, 8.774])
print(f"textbook: a = {a:.4f}, values {path.round(4)}")
a, path = classical(seen.to_numpy(), sixties.to_numpy())
print(f"Shanghai: a = {a:.4f}, values {path[:5].round()}")

# %% [markdown]
# The first line is the worked example in Si Shoukui's textbook, as printed. Even there the second value is 16% too low, but the fit then recovers. The second line is our plunge. Notice the two values of $a$.

# %% [markdown]
# ### Break it: the solution does not solve the equation
#
# Chapter 02's time response relied on $b$ being constant. The push is made of running totals, so it never is. To solve the equation properly, multiply it by $e^{at}$. The left side becomes the derivative of a product:
#
# $$\frac{d}{dt}\left(e^{at} X\right) = e^{at}\,\text{push}(t).$$
#
# Integrate from 1 to $k$, and divide by $e^{ak}$:
#
# $$X(k) = x(1)\,e^{-a(k-1)} + \int_1^k e^{-a(k-t)}\,\text{push}(t)\,dt.$$
#
# Each past push counts, faded by the time since it acted. Such an integral is a **convolution**. Replace $\text{push}(t)$ by its last value, $\text{push}(k)$, and you get the textbook's formula. So that formula *freezes* the push, and pretends that today's has acted since the first year.
#
# Try $a = 0$, where nothing fades, with a push of $10t$. From $t = 1$ to 3 it climbs from 10 to 30, and so adds $20 \times 2 = 40$ to the total. Frozen at 30, it adds 60.
#
# **Try this.** Below is the same push, with about the textbook's $a$. Green is the true integral for $k = 5$, and red is what freezing adds. The error on the right soon dies away. Predict what it will do as you lower $a$ to zero and beyond.

# %%
drivers.frozen()


# %% [markdown]
# <details><summary>What you should see</summary>
#
# With a large $a$, old pushes fade so fast that it hardly matters what we pretend they were. Only the first few values are spoilt. That is why the textbook's example seems to work.
#
# At $a = 0$ the error never dies: the tenth value is 89% too high. With a negative $a$, old pushes are magnified instead, and the error grows without limit. Shanghai has $a = -0.73$, so whatever is wrong doubles every year.
#
# </details>

# %% [markdown]
# ### Two repairs
#
# Solving properly is not enough for Shanghai, because the estimate is at fault too. It sets $z(k)$, a mean over the year, against $D_1(k)$, a value at the year's end. And it has lost GM(1,1)'s constant.
#
# **GMC**, the grey model with convolution, mends all three. It adds a constant $b_0$ to the push, and estimates with the mean of $D_i(k-1)$ and $D_i(k)$. Then it takes the integral a year at a time. The old total fades for a year, and the year's mean push for about half a year:
#
# $$\hat X(k) = e^{-a}\,\hat X(k-1) + e^{-a/2}\,\frac{\text{push}(k-1) + \text{push}(k)}{2}.$$
#
# That is a recursion, which suggests the shorter road of chapter 06. Skip the differential equation, and fit the very rule that we shall forecast with:
#
# $$X(k) = \beta_1 X(k-1) + b_1 D_1(k) + b_0.$$
#
# This is **DGM(1,N)**. Subtract the same rule for the year before, and its meaning is plain:
#
# $$x(k) = \beta_1\,x(k-1) + b_1 d_1(k), \qquad k \ge 3.$$
#
# *This year is a multiple of last year, plus a multiple of the driver.* Here are numbers made with half of last year and twice the driver. The last is $13 + 12$.
#
# | $k$ | 1 | 2 | 3 | 4 | 5 |
# |---|---|---|---|---|---|
# | $d_1(k)$ | 4 | 7 | 5 | 8 | 6 |
# | $x(k)$ | 12 | 20 | 20 | 26 | **25** |

# %%
def dgm1n(x, d):
    X, D = np.cumsum(x), np.cumsum(d)
    B = np.column_stack([X[:-1], D[1 : len(x)], np.ones(len(x) - 1)])
    beta1, b1, b0 = np.linalg.lstsq(B, X[1:])[0]
    X_hat = [x[0]]
    for k in range(1, len(d)):
        X_hat.append(beta1 * X_hat[-1] + b1 * D[k] + b0)
    return np.diff(X_hat, prepend=0)


# %%
print("by hand:", dgm1n([12, 20, 20, 26], [4, 7, 5, 8, 6]).round(3))
fit = gl.DGM1N(sixties).fit(seen)
print("same as greylab:", np.allclose(dgm1n(seen.to_numpy(), sixties.to_numpy()), fit.path(15)))
fit

# %% [markdown]
# From four values it forecasts the *fall* to 25, which no single exponential could do. On Shanghai the fit is sane again, at 0.90%.
#
# In `greylab` the drivers go to the model, as one series or as a table with a column for each. Every driver costs a coefficient, and with a dozen years you can afford very few.

# %% [markdown]
# ### A forecast needs the driver's future
#
# The obvious rival is plain **regression**, $\hat x(k) = b_1 d_1(k) + b_0$, with no running totals. It shares a difficulty with all these models. To forecast 2020 they need the driver up to 2020, and in 2016 nobody had that. We must suppose a future for it.
#
# **Try this.** Up to 2016 the driver rose by about 15 a year. Suppose that it rises faster. Predict which way each model's forecast will move.

# %%
drivers.futures(oldest, sixties)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# They move in opposite directions. Regression says that more people in their sixties mean more people over 80. DGM(1,N) says fewer, because its $b_1$ is negative.
#
# Believe neither. The columns $X$ and $D_1$ both climb almost in a straight line, with a correlation above 0.999. They are collinear, like those of chapter 06, so least squares can trade one against the other. Here it has made $\beta_1$ too large, and $b_1$ takes the excess away. Such a coefficient does not measure an influence.
#
# </details>

# %% [markdown]
# So there are two tests. With the **true** driver we learn how good the link is; this is called an **ex post** forecast. With a **forecast** driver we learn what we could really have done, **ex ante**. `gl.compare` uses whatever future you hand it, so the second test is up to you. We forecast the driver by drift, and `pd.concat` joins that to its past.

# %%
def guessed(driver):
    past = driver.iloc[:-4]
    return pd.concat([past, gl.Drift().fit(past).forecast(4)])


def held_out(x, driver):
    models = {"GM(1,N)": gl.GM1N(driver), "GMC": gl.GMC(driver), "DGM(1,N)": gl.DGM1N(driver)}
    models["Regression"] = gl.Regression(driver)
    models.update({"GM(1,1)": gl.GM11(), "Drift": gl.Drift(), "Naive": gl.Naive()})
    with warnings.catch_warnings(record=True):  # wild forecasts warn, and we shall see them anyway
        return gl.compare(models, x, holdout=4)["test_mape"]


# %%
true, forecast = held_out(oldest, sixties), held_out(oldest, guessed(sixties))
pd.DataFrame({"true driver": true, "forecast driver": forecast}).iloc[1:].round(1)

# %% [markdown]
# These are held-out MAPEs, without GM(1,N), whose error runs to millions of per cent. The other three all improve on GM(1,1), and GMC beats drift in both tests. But the two grey models do better with the *wrong* future than with the true one, which smells of luck. And repeating the last value beats them all.

# %% [markdown]
# ### Sixteen districts
#
# One series proves little, and we chose this one for its turn. So take the people aged 60 or over in each of Shanghai's 16 districts. As the driver we use those of the *other fifteen*, so that no series helps to forecast itself. We hold out 2017–2020, and then repeat the test four years earlier. The table gives the median over the districts, with the true driver and with a forecast one, and `axis=1` again works along rows.

# %%
elderly = gl.load("shanghai_elderly")
medians = {}
for end in [2020, 2016]:
    table, true, forecast = elderly.loc[:end], {}, {}
    for name in table:
        others = table.sum(axis=1) - table[name]
        true[name] = held_out(table[name], others)
        forecast[name] = held_out(table[name], guessed(others))
    medians[f"{end - 3}–{end}, true"] = pd.DataFrame(true).median(axis=1)
    medians[f"{end - 3}–{end}, forecast"] = pd.DataFrame(forecast).median(axis=1)
pd.DataFrame(medians).round(2)

# %% [markdown]
# **With the true driver, regression wins** in both periods. The districts age together, and a straight line says so best.
#
# **With a forecast driver, a model with no driver wins**: drift in the later period, and GM(1,1) in the earlier. Regression's lead has gone. It came from knowing what the rest of the city did, and forecasting that is as hard as the problem that we began with.
#
# **Of the three grey models with a driver, DGM(1,N) is the best** in every column. The medians also hide a danger. In three districts, in both periods, GMC finds an $a$ well below zero and misses by more than 500%. Its `fit` warns you when that threatens. DGM(1,N) never misses by as much as 10%.
#
# This is one city, and the order is not a law. We tried two other set-ups. Forecast the driver by GM(1,1) instead of drift, and DGM(1,N) wins the earlier period, with 1.68%. It wins there too, with 1.09%, when the driver is the district's own population, which contains the series. Both times it loses the later period to drift.

# %% [markdown]
# ### Break it: a part of the whole
#
# Here is how to get a splendid result. Forecast everybody aged 60 or over, and take as drivers the people in their sixties and the people aged 70 or over.

# %%
seventy_plus = ages["aged_70_79"] + ages["aged_80_plus"]
parts = pd.DataFrame({"60–69": sixties, "70+": seventy_plus})
guesses = pd.DataFrame({"60–69": guessed(sixties), "70+": guessed(seventy_plus)})

models = {"True parts": gl.Regression(parts), "Forecast parts": gl.Regression(guesses)}
models["Drift"] = gl.Drift()
gl.compare(models, ages["aged_60_plus"], holdout=4)[["test_mape"]].round(2)

# %% [markdown]
# The first error is tiny because the drivers *add up to the answer*. The model has discovered addition, and we have handed it the held-out years in two pieces. This is **leakage**. Forecast the parts, and we are back at drift. Before you admire a result, ask whether a driver contains the series, is a part of it, or was computed from it.

# %% [markdown]
# ### A driver whose future is known
#
# A driver earns its keep when you know its future better than that of $x$. The best kind has already happened. Everybody who is 80 or over in 2020 was 70 or over in 2010, and was counted then. This is a **lagged** driver.
#
# Our data allow one such pair before the held-out years, 2006 and 2016. It gives the share who survive ten years, net of migration.

# %%
share = oldest[2016] / seventy_plus[2006]
survivors = share * seventy_plus.loc[2007:2010].to_numpy()
print(f"share {share:.3f}, held-out MAPE {gl.mape(oldest.loc[2017:], survivors):.1f}%")
drivers.cohort(oldest, seventy_plus)

# %% [markdown]
# One division gives half the error of the best model so far, and it sees the slowdown coming. The warning was in the people in their seventies, whose number was falling ten years before: the very factor that the degree ranked last.
#
# We added this forecast after seeing the others, so it is an illustration and no fair entry. But it has nothing to tune. It is the **cohort** reasoning that demographers use, and it came from asking how people get to be 80.

# %% [markdown]
# ### Summary of part 2
#
# - The classical **GM(1,N)** freezes a push that is always changing. The error fades only when $a$ is well above zero. Keep it for checking homework.
# - **GMC** solves the equation as a convolution, but can run away when $a$ is negative. **DGM(1,N)** forecasts with the rule that it fits, and is the safer of the two.
# - Running totals are nearly collinear, so do not read a coefficient as an influence.
# - Score with **forecast** drivers as well as true ones, beside regression and drift. Beware of a driver that is a part of the whole.
# - Look for a driver that is known in advance, and for a reason why it should act.
#
# **Sources.** The relational degree, GM(1,N) and its worked example follow Si Shoukui, 数学建模算法与应用, electronic edition, chapter 25, examples 1 and 7. GMC is due to Tien, and the fault in the classical solution is noted in the abstract of Tien (2025), *Engineering Proceedings* 92(1):4. Our recursion matches `gmcg12` in the R package Greymodels. The Shanghai data are from Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*, and China's from Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478. The trials are ours.
#
# [Exercises](exercises/14_what_drives_it.ipynb) · [Solutions](solutions/14_what_drives_it.ipynb) · [Glossary](glossary.md) · Next: [15 · Awkward series](15_awkward_series.ipynb)
