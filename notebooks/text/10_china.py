# %% [markdown] slideshow={"slide_type": "slide"}
# # 10 · China
#
# Liu et al. test CFODGMW against six rivals, on China and on five of its regions. Each model forecasts 2017 to 2019 from the years before. Here are the held-out errors that they print.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import pandas as pd
from ipywidgets import Dropdown
from scipy.integrate import solve_ivp

import greylab as gl
from greylab.show import axes, draw, live, slider

china, regions = gl.load("china")["aged_65_plus"], gl.load("regions")
table2 = gl.published("liu2022_table2")
table4 = gl.published("liu2022_table4").drop(columns="observed")
PEOPLE, HELD_OUT = "Aged 65+ (10,000 people)", "Held-out MAPE (%)"

# %%
table5 = pd.DataFrame(index=table4.columns)  # the MAPEs printed under Tables 4 and 5
table5["fit"] = [0.6284, 0.7930, 0.6790, 0.3344, 2.1834, 0.3452, 0.4891]
table5["test"] = [3.9181, 4.5586, 2.7050, 2.7828, 2.6029, 1.9551, 0.4217]
claims = table2.xs("test", level="mape").T.assign(China=table5["test"]).T

ax = axes(HELD_OUT, xlabel="", height=3.2)
for name in claims.columns.drop("CFODGMW"):
    draw(ax, claims[name], "grey", "The six rivals", marker="_", markersize=16, linestyle="none")
draw(ax, claims["CFODGMW"], "printed", "CFODGMW", markersize=8)


# %% [markdown]
# Six contests, six wins. The paper then uses the winner to forecast 2020 to 2023, and those years have since happened.
#
# So we can ask three different questions. Do the printed numbers follow from the printed settings? Would we reach those settings ourselves? And did the forecast come true? By the end you will be able to put the same questions to any forecasting paper.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three more rivals
#
# You know GM(1,1) and FGM. Our **OGM** is GM(1,1) with two repairs: the background weight $\lambda$ of chapter 02 is made exact for an exponential, and the curve's height is fitted instead of being tied to $x(1)$. Two of the other rivals are not grey at all. We try them on 8, 12, 18, 27.
#
# The **exponential curve model** (ECM) fits a straight line to $\ln x(k)$ by least squares. Our logarithms rise by $\ln 1.5$ at each step, so the forecast is $27 \times 1.5 = 40.5$.
#
# **Polynomial regression** (PR) fits $c_0 + c_1 k + c_2 k^2 + \dots$, up to a chosen **degree**. A cubic passes through all four points, and its third differences are constant. The differences are 4, 6, 9, then 2, 3, then 1. Working back up, the next ones are 1, 4 and 13, so the forecast is $27 + 13 = 40$.

# %% [markdown]
# The third is the **grey polynomial model** (GMP). It lets the grey input of GM(1,1) change with time:
#
# $$\frac{dX}{dt} + aX = b_0 + b_1 t + b_2 t^2 + \dots$$
#
# Integrate from $k-1$ to $k$, as in chapter 02. The left side becomes $x(k) + a\,z(k)$, and each power $t^j$ has an exact integral:
#
# $$x(k) = -a\,z(k) + \sum_j b_j\,\frac{k^{j+1} - (k-1)^{j+1}}{j+1}, \qquad k = 2, \dots, n.$$
#
# That is least squares again, with one more column for each power: 1, then $k - \tfrac12$, and so on. Degree 0 is GM(1,1).

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it
#
# With the coefficients known, we let SciPy solve the equation from $\hat X(1) = x(1)$, and restore by taking differences.

# %%
def gmp(x, degree, length):
    X, k, j = np.cumsum(x), np.arange(2, len(x) + 1)[:, None], np.arange(degree + 1)
    B = np.column_stack([-(X[:-1] + X[1:]) / 2, (k ** (j + 1) - (k - 1) ** (j + 1)) / (j + 1)])
    a, *b = np.linalg.lstsq(B, x[1:])[0]
    times = np.arange(1, length + 1)
    solved = solve_ivp(lambda t, X: b @ t**j - a * X, (1, length), x[:1], t_eval=times, rtol=1e-10)
    return np.diff(solved.y[0], prepend=0)


# %%
seen, unseen = china.loc[:2016], china.loc[2017:]
x, k = seen.to_numpy(), np.arange(1, 16)
ours = {
    gl.Exponential(): np.exp(np.polyval(np.polyfit(k[:12], np.log(x), 1), k)),
    gl.Polynomial(2): np.polyval(np.polyfit(k[:12], x, 2), k),
    gl.GMP(2): gmp(x, 2, 15),
}
print("same values:", [np.allclose(model.fit(seen).path(15), path) for model, path in ours.items()])

# %% [markdown]
# All three agree with `greylab`. (`path(15)` gives the twelve fitted values and then three forecasts.)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Table 4: the values for China
#
# The paper prints CFODGMW's hyperparameters, but none for the rivals. We **recovered** FGM's order by matching its column, which the paper heads "OGM" a second time. For PR and GMP we take degree 2. The paper does not define its OGM, so ours is only a stand-in.

# %%
liu = gl.CFODGMW(r=0, delta=1.00492011229591, alpha=3.49253638869618)


def rivals(degree, r):
    models = gl.GM11(), gl.Exponential(), gl.Polynomial(degree), gl.GMP(2), gl.OGM(), gl.FGM(r)
    return dict(zip(["GM11", "ECM", "PR", "GMP", "OGM", "FGM"], models, strict=True))


def beside(printed, computed):
    return {"printed": printed, "computed": computed, "gap": abs(computed - printed)}


# %%
seven = rivals(degree=2, r=1.0585128) | {"CFODGMW": liu}
paths = pd.DataFrame({name: model.fit(seen).path(15) for name, model in seven.items()}, china.index)
in_2019 = pd.DataFrame(beside(table4.loc[2019], paths.loc[2019])).add_suffix(" in 2019")
in_2019.assign(**{"largest gap": abs(paths - table4).max()}).round(2)


# %% [markdown]
# Four columns match in all fifteen years, to the paper's last digit. Three do not. A gap is a clue, so look at its shape. The left panel below shows each year's percentage error, the size of which the paper lists in Table 5. The right shows growth from one year to the next.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** Choose OGM, and find the year in which the printed column does something that no single exponential can. Then choose PR. Could a low-degree polynomial be so jagged?

# %%
def audit(left, right, column):
    for values, look, label in [(table4, "printed", "Printed"), (paths, "fitted", "Computed")]:
        draw(left, 100 * (values[column] / china - 1), look, label)
        draw(right, 100 * values[column].pct_change(), look, label)
    return f"Largest gap: {abs(paths - table4)[column].max():,.2f}. The shaded years are held out."


left, right = axes("Error (%)", "Growth (% a year)")
draw(right, 100 * china.pct_change(), "observed", markersize=3)
for ax, limits in [(left, (-7, 5)), (right, (0, 9))]:
    ax.axvspan(2016.5, 2019.5, color="#EEEEEE", zorder=0)
    ax.set_ylim(limits)
live(audit, left, right, column=Dropdown(options=list(seven), value="OGM", description="column"))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# From 2007 the printed OGM grows by 3.92% every year, except for 7.99% in 2017. That is two years' growth in one: its forecast skips a year.
#
# The printed PR echoes the data's bumps a year late. It is the previous value plus the previous increase, as the next cell confirms. The printed GMP is smooth, but no degree from 1 to 4 matches it, and we have no explanation.
#
# </details>

# %%
increase = seen.diff()
echo = (seen + increase).shift().loc[2007:]
onwards = seen[2016] + increase[2016] * np.arange(1, 4)
print("PR repeats the last increase:", np.allclose([*echo, *onwards], table4["PR"].loc[2007:]))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Table 5: errors and ranks
#
# Table 5 should follow from Table 4 by arithmetic alone. Chapter 03 warned that a fitted MAPE may or may not count $k = 1$, so we try both on the *printed* values.

# %%
misses = 100 * abs(table4.div(china, axis=0) - 1)
means = {
    "printed fit": table5["fit"],
    "from k = 1": misses.loc[:2016].mean(),
    "from k = 2": misses.loc[2006:2016].mean(),
    "printed test": table5["test"],
    "2017 to 2019": misses.loc[2017:].mean(),
}
pd.DataFrame(means).round(3)

# %% [markdown]
# Every printed MAPE is accounted for, but by two rules. The first four columns count $k = 1$, and the last three do not. It matters once: GMP's 0.334% beats FGM's 0.345% only because GMP is credited with a copied value. Under either rule alone, FGM fits better.

# %% [markdown] slideshow={"slide_type": "slide"}
# Now for our own models, each beside its printed error. `gl.compare` leaves out a copied first value. Rank 1 is the lowest error.

# %%
scores = gl.compare(seven, china, holdout=3)
parts = {}
for part, heading in {"fit": "Fitted", "test": "Held out"}.items():
    pair = pd.DataFrame(beside(table5[part], scores[f"{part}_mape"]))
    ranks = pair[["printed", "computed"]].rank().astype(int).astype(str)
    parts[heading] = pair.round(2).assign(rank=ranks["printed"] + " → " + ranks["computed"])
pd.concat(parts, axis=1)


# %% [markdown]
# Each arrow runs from the printed rank to ours. GM(1,1)'s fitted gap is the $k = 1$ rule, and the others come from the three unmatched columns. The headline stands: with the printed hyperparameters, CFODGMW forecasts China far better than any rival.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: run the whales again
#
# Those hyperparameters are said to minimise the fitted error, yet in chapter 09 even random search fitted better. What would the method have given *us*? We run WOA with the paper's budget and nine seeds, on all six series.

# %%
def whales(x, holdout):
    """A row for each seed. The tuner never sees 2017 to 2019."""
    tuners = [gl.Tuned(gl.CFODGMW, "woa", seed, holdout=holdout) for seed in range(9)]
    fits = [tuner.fit(x.loc[:2016]) for tuner in tuners]
    tests = [gl.mape(x.loc[2017:], fit.ahead(3)) for fit in fits]
    return pd.DataFrame([f.search.best | {"loss": f.search.loss} for f in fits]).assign(test=tests)


six = dict(regions.items()) | {"China": china}
by_fit = {name: whales(series, holdout=0) for name, series in six.items()}

# %% slideshow={"slide_type": "slide"}
found = by_fit["China"].rename(index="seed {}".format)
found.loc["Liu et al."] = [liu.r, liu.delta, liu.alpha, *table5.loc["CFODGMW"]]
found.set_axis(["r", "δ", "α", "fitted MAPE", "held-out MAPE"], axis=1).round(2)

# %% [markdown]
# All nine runs fit better than the printed setting, and none lands near it. Their held-out errors run from 0.30% to 2.42%, so the seed alone changes the result eightfold. Two beat the paper's 0.42%, but picking one of those now would be choosing by the held-out years. The fair summary is the median, 1.66%, which still beats every rival in the table above.
#
# The paper's text gives no bounds or seed, so its search may differ from ours in ways that we cannot see. Its squared loss (Eq. 53) is not the explanation: the printed setting does not minimise that either.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Table 2: the five regions
#
# Here the models see only seven years, and the paper prints no hyperparameters at all. We recovered the degrees of PR and GMP, and FGM's orders, by matching the printed errors. For CFODGMW, three unknowns cannot be recovered from two printed errors, so we report the median of our nine runs.

# %%
recovered = {  # PR's degree and FGM's order
    "Liaoning": (2, 0),
    "Shanghai": (3, 1.03115),
    "Anhui": (3, 0),
    "Guangxi": (2, 1.12385),
    "Beijing": (2, 0),
}
computed = table2 * np.nan
for name, settings in recovered.items():
    errors = gl.compare(rivals(*settings), regions[name], holdout=3)
    computed.loc[name, "fit"] = [*errors["fit_mape"], by_fit[name]["loss"].median()]
    computed.loc[name, "test"] = [*errors["test_mape"], by_fit[name]["test"].median()]

both = pd.concat(beside(table2, computed), names=[""]).reorder_levels([2, 1, 0])

# %% slideshow={"slide_type": "slide"}
both.xs("fit").loc[list(regions)].round(2)

# %% [markdown]
# These are the fitted MAPEs. GM(1,1), ECM, PR, GMP and FGM match, with one exception: Beijing's PR is printed as 1.14, which is our sum of errors divided by six instead of seven. In this table GM(1,1) does leave out $k = 1$. Our stand-in is not the paper's OGM, and our CFODGMW fits more closely than the printed one in four regions of the five.

# %% [markdown] slideshow={"slide_type": "slide"}
# Now the held-out MAPEs, and their ranks.

# %%
both.xs("test").loc[list(regions)].round(2)

# %% slideshow={"slide_type": "slide"}
panels = axes(
    "", "", xlabel="", title=["Held-out rank, printed", "Held-out rank, computed"], height=3
)
for ax, errors in zip(panels, [table2, computed], strict=True):
    ranks = errors.xs("test", level="mape").rank(axis=1)
    ax.imshow(ranks, cmap="Blues_r", vmin=-3, vmax=7, aspect="auto")
    for (row, column), rank in np.ndenumerate(ranks):
        ax.text(column, row, int(rank), ha="center", va="center")
    ax.set_xticks(range(7), ranks.columns, rotation=45, ha="right")
    ax.set_yticks(range(5), ranks.index)
    ax.grid(False)

# %% slideshow={"slide_type": "slide"}
mean_ranks = {"printed": table2.rank(axis=1), "computed": computed.rank(axis=1)}
pd.concat(mean_ranks).groupby(level=[2, 0], sort=False).mean().loc[["fit", "test"]].round(1)

# %% [markdown]
# The table averages the ranks over the five regions. As printed, CFODGMW forecasts best everywhere. As we tune it, it fits best everywhere, and forecasts *worst* in four regions of the five. This is the overfitting of chapter 09: six free numbers for five equations.
#
# It does not follow that the printed errors are impossible. Some settings do forecast that well. But minimising the fitted error did not lead us to them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Does validation help?
#
# Chapter 09 offered a defence: score the candidates on validation years. We use `holdout=2`, the most that seven points allow, since CFODGMW needs five.

# %%
by_validation = {name: whales(series, holdout=2) for name, series in six.items()}
drift = {name: gl.compare([gl.Drift()], series)["test_mape"].item() for name, series in six.items()}
medians = {
    "printed": claims["CFODGMW"],
    "tuned on fit": {name: runs["test"].median() for name, runs in by_fit.items()},
    "tuned on validation": {name: runs["test"].median() for name, runs in by_validation.items()},
    "drift": drift,
}
pd.DataFrame(medians).round(1)

# %% slideshow={"slide_type": "slide"}
ax = axes(HELD_OUT, xlabel="")
for i, name in enumerate(six):
    ax.plot([i - 0.15] * 9, by_fit[name]["test"], "D", color="#CC79A7", label="Tuned on fit")
    validated = by_validation[name]["test"]
    ax.plot([i + 0.15] * 9, validated, "s", color="#009E73", label="Tuned on validation")
    draw(ax, ([i - 0.35, i + 0.35], [drift[name]] * 2), "baseline", "Drift")
draw(ax, (range(6), claims["CFODGMW"]), "printed")
ax.set(yscale="log", xticks=range(6), xticklabels=list(six))
ax.yaxis.set_major_formatter("{x:g}")


# %% [markdown]
# The table gives median held-out MAPEs, and the figure every run, on a logarithmic scale. Validation lowers the median in all five regions, though barely in Shanghai, and raises it for China. It still loses to drift in three regions, and one Liaoning run misses by more than 1,000%.
#
# Anhui's 0.4% in chapter 09 was the lucky end of a wide spread. Two validation years are two numbers, and three hyperparameters can match those by accident too. No way of tuning makes up for having only seven observations.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Metabolism
#
# For their real forecast, Liu et al. keep the hyperparameters, take in 2017 to 2019, and drop the three oldest years. They credit an idea called **metabolism**: as new information comes in, old information goes out, so the model always sees a **window** of the same length.
#
# The full version carries on past the data, by treating each forecast as an observation. Take 8, 12, 18, 27 and a window of four. GM(1,1) forecasts 39.19. Append that, drop the 8, and fit 12, 18, 27, 39.19 to get the next value.

# %%
def metabolise(model, x, window, horizon):
    values = list(x)
    for _ in range(horizon):
        values.append(model.fit(values[-window:]).forecast(1).item())
    return np.array(values[len(x) :])


print(metabolise(gl.GM11(), [8, 12, 18, 27], window=4, horizon=2).round(2))
rolled = gl.Rolling(gl.GM11(), window=5).fit(china).forecast(4)
print("same as gl.Rolling:", np.allclose(metabolise(gl.GM11(), china, 5, 4), rolled))


# %% [markdown]
# `gl.Rolling` does the same for any model. Below, the shaded window holds the values behind the latest forecast. The caption compares that forecast with one from the first window alone, with nothing fed back.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** China's growth was speeding up. Will a shorter window raise the forecast or lower it? Then set the window to 4 and move h. By 2023, how many real observations are left in it?

# %%
def roll(ax, window, h):
    ahead = gl.Rolling(gl.GM11(), window).fit(china).forecast(h)
    inside = pd.concat([china, ahead]).iloc[-window - 1 : -1]
    ax.axvspan(inside.index[0] - 0.4, inside.index[-1] + 0.4, color="#56B4E930", label="Window")
    draw(ax, gl.GM11().fit(inside).fitted, "fitted")
    draw(ax, ahead, "forecast", marker="o")
    once = gl.GM11().fit(china.iloc[-window:]).forecast(h).iloc[-1]
    return f"{2019 + h}: {ahead.iloc[-1]:,.0f} by rolling, {once:,.0f} from the first window alone."


ax = axes(PEOPLE)
draw(ax, china, "observed")
ax.set(xlim=(2004, 2024), ylim=(9000, 23000))
live(roll, ax, window=slider("window", 4, 15, 12, 1), h=slider("h", 1, 4, 3, 1))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# A shorter window forgets the slow early years, and the forecast for 2023 rises from 20,484 with all fifteen points to 21,751 with four. By then the window of four holds one observation and three of the model's own guesses.
#
# Feeding forecasts back adds no information. With a window of 5, it gives 21,725 for 2023, where a single fit to the last five observations gives 21,744. Nearly all the change comes from dropping old data.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Did it come true?
#
# The paper shows its forecast only as a figure, so we follow its recipe: the printed hyperparameters, refitted on 2008 to 2019. Beside it are four simple forecasts. We chose them with hindsight, so they are yardsticks, not contestants. Repeating the last increase is drift through the last two points.

# %%
recent, happened = china.loc[2008:], gl.load("china_outturn")["aged_65_plus"]
forecasts = {
    "Liu et al.'s recipe": liu.fit(recent).forecast(4),
    "GM(1,1)": gl.GM11().fit(recent).forecast(4),
    "GM(1,1), window of 5": rolled,
    "Repeat the last increase": gl.Drift().fit(recent.loc[2018:]).forecast(4),
    "Drift": gl.Drift().fit(recent).forecast(4),
}
verdict = pd.DataFrame({"What happened": happened} | forecasts).T.round().astype(int)
verdict.assign(MAPE=[round(gl.mape(happened, f), 2) for f in [happened, *forecasts.values()]])

# %% slideshow={"slide_type": "slide"}
left, right = axes(PEOPLE, "Yearly increase (10,000 people)")
whole = pd.concat([china, happened])
for ax, view in [(left, lambda series: series), (right, pd.Series.diff)]:
    draw(ax, view(whole).loc[2013:2019], "observed")
    draw(ax, view(whole).loc[2020:], "held out", "What happened")
    for name, look in [
        ("Liu et al.'s recipe", "forecast"),
        ("Repeat the last increase", "baseline"),
    ]:
        draw(ax, view(pd.concat([china, forecasts[name]])).loc[2019:], look, name)

# %% [markdown]
# Roughly, yes. The recipe misses by 2.24% on average, less than half of GM(1,1)'s error. But that is five times its held-out error of 0.42%, and barely better than repeating the last increase. GM(1,1) with a short window does better still.
#
# The right panel shows what the average hides. The model's increases zig-zag upwards. The real ones shrank every year after 2020, and by 2023 the forecast was 9.6 million people too high. Part of the jump in 2020 may be a change of measurement, since that figure is a census count and 2019's is an estimate. The number who turn 65 depends on births 65 years earlier, and no curve through fifteen totals knows about those.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - **The arithmetic mostly reproduces.** Four of Table 4's seven columns match to the last digit, and five of Table 2's match within 0.005, but for one cell. Several needed recovered settings.
# - **The tuning does not.** Our searches fit better than the printed CFODGMW and usually forecast worse. On seven points they can be far worse than drift.
# - **Validation** lowered the median error on the regions but not on China. The seed still matters.
# - **Metabolism** keeps a window of recent values. Its effect comes mainly from forgetting.
# - **The forecast** for 2020 to 2023 was about 2% off, much like repeating the last increase.
#
# **Sources.** Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, Tables 1 to 6. Their Fig. 4 gives the best model the highest rank, where we give it 1. GMP is due to Luo and Wei (2017), as cited in Liu et al. What happened in 2020 is the census count, and 2021 to 2023 are official year-end figures as quoted in the press: see `gl.load("china_outturn").attrs`.
#
# [Exercises for this chapter](exercises/10_china.ipynb) · Next: [11 · Shanghai](11_shanghai.ipynb)
