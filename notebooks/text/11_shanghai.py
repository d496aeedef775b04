# %% [markdown] slideshow={"slide_type": "slide"}
# # 11 · Shanghai
#
# How many people aged 60 or over will Shanghai have in 2030? Guo et al. answer twice. They forecast the whole city, and they forecast each of its 16 districts. Every one of those people lives in exactly one district.

# %% slideshow={"slide_type": "skip"}
import ipywidgets as widgets
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import greylab as gl
from greylab.show import axes, draw, live, slider

population, elderly, ages = (gl.load(f"shanghai_{s}") for s in ["population", "elderly", "ages"])
printed = {number: gl.published(f"guo2023_table{number}") for number in [4, 6, 7, 8, 9, 10, 11]}
PEOPLE = "10,000 people"

# %%
ax = axes(f"Aged 60+ ({PEOPLE})")
draw(ax, ages["aged_60_plus"], "observed")
draw(ax, printed[11]["aged_60_plus"], "printed", "Printed: the city")
draw(ax, printed[9].sum(axis=1), "printed", "Printed: the districts", color="#CC79A7", marker="+")
city, districts = printed[11].loc[2030, "aged_60_plus"], printed[9].loc[2030].sum()
print(f"2030: city {city:.0f}, districts {districts:.0f}")


# %% [markdown]
# The answers are 6.9 million and 7.4 million. The model and the people are the same, yet nearly half a million of them exist in only one answer. Which should a planner use?
#
# In this chapter you will meet the study's rival models, rerun its 37 forecasts, put them on a map, and derive a way to make the parts add up to the whole.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Growth with a ceiling
#
# Two of the rivals assume that growth runs out of room. Let the growth *rate* fall in a straight line as the population rises:
#
# $$\frac{1}{x}\frac{dx}{dt} = -a + b\,x, \qquad\text{that is,}\qquad \frac{dx}{dt} + a\,x = b\,x^2.$$
#
# This is the **Verhulst** equation. With $a$ and $b$ both negative, a small population grows at the rate $-a$, and growth stops at the **ceiling** $x = a/b$.
#
# The data already make an S, as a running total would, so we do not accumulate them. Otherwise we proceed as in chapter 02: integrate over a year, and put the background value $z(k) = (x(k-1) + x(k))/2$ in place of $x$.
#
# $$x(k) - x(k-1) = -a\,z(k) + b\,z(k)^2.$$

# %% [markdown]
# Take 10, 30, 70, 90. The rises are 20, 40, 20 and the background values 20, 50, 80, so the growth rates are 1, 0.8 and 0.25. They fall, and would reach zero near 100. Least squares on the three equations gives $a = -1.520$ and $b = -0.01571$, a ceiling of 96.7.
#
# To solve the equation, put $y = 1/x$. Then
#
# $$\frac{dy}{dt} = -\frac{1}{x^2}\frac{dx}{dt} = -\frac{b\,x^2 - a\,x}{x^2} = a\,y - b.$$
#
# That is the whitening equation of GM(1,1), with $-a$ and $-b$ as its coefficients. So we can borrow its time response and turn it upside down:
#
# $$\frac{1}{\hat x(k+1)} = \left(\frac{1}{x(1)} - \frac{b}{a}\right) e^{ak} + \frac{b}{a}.$$

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it

# %%
def verhulst(x, length):
    z = (x[:-1] + x[1:]) / 2
    a, b = np.linalg.lstsq(np.column_stack([-z, z**2]), np.diff(x))[0]
    y = (1 / x[0] - b / a) * np.exp(a * np.arange(length)) + b / a
    return a, b, 1 / y


a, b, curve = verhulst(np.array([10, 30, 70, 90]), 6)
print(f"a = {a:.3f}, b = {b:.5f}, ceiling {a / b:.1f}, values", curve.round(1))
print("same as greylab:", np.allclose(curve[4:], gl.Verhulst().fit([10, 30, 70, 90]).forecast(2)))

# %% [markdown]
# The curve bends over towards its ceiling. The **Logistic** model is the same S-curve, estimated differently: a numerical search moves its start, rate and ceiling until the squared residuals are least.
#
# Shanghai's over-80s look like a good case. On the left below is the falling line of growth rates, and the ceiling is where it crosses zero.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** A real ceiling should not depend on when you look. Drag the last year back to 2011, and watch the crossing.

# %% slideshow={"slide_type": "skip"}
oldest = ages["aged_80_plus"]


def ceiling(left, right, last):
    x, sizes = oldest.loc[:last].to_numpy(), np.array([40, 160])
    a, b, curve = verhulst(x, 25)
    z, path = (x[:-1] + x[1:]) / 2, pd.Series(curve, range(2006, 2031))
    draw(left, (z, 100 * np.diff(x) / z), "observed")
    draw(left, (sizes, 100 * (b * sizes - a)), "fitted")
    draw(right, oldest.loc[:last], "observed")
    draw(right, oldest.loc[last + 1 :], "held out")
    draw(right, path.loc[:last], "fitted")
    draw(right, path.loc[last:], "forecast")
    return f"Ceiling: {a / b:.0f}." if b < 0 else "The line rises, so there is no ceiling."


# %%
left, right = axes("Growth (% a year)", f"Aged 80+ ({PEOPLE})", xlabel=[f"$z$ ({PEOPLE})", "Year"])
left.axhline(0, color="black", linewidth=0.8)
left.set_ylim(-15, 10)
right.set_ylim(0, 250)
live(ceiling, left, right, last=slider("last year", 2011, 2020, 2020, 1))


# %% [markdown]
# <details><summary>What you should see</summary>
#
# The ceiling is 90 with all the data, 109 in 2016 and 282 in 2014. In 2013 there is none, and in 2011 it is 98. Until growth has clearly slowed, the line is nearly level, and a slight tilt moves its crossing a long way. An S-curve finds its ceiling only when the data are almost there.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One family: NGBM
#
# GM(1,1) has $b$ on its right-hand side and Verhulst has $b$ times a square. The **nonlinear grey Bernoulli model** allows any power $\gamma$, on the running total:
#
# $$\frac{dX}{dt} + aX = b\,X^\gamma.$$
#
# The same trick solves it. With $y = X^{1-\gamma}$,
#
# $$\frac{dy}{dt} = (1-\gamma)\,X^{-\gamma}\,(b\,X^\gamma - aX) = (1-\gamma)(b - a\,y),$$
#
# which is the whitening equation again. So $\gamma = 0$ is GM(1,1), and $\gamma = 2$ is Verhulst applied to $X$. At $\gamma = 1$ the two terms merge and $a$ cannot be told from $b$.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** At $\gamma = 2$ the running *total* has a ceiling. What must then happen to the yearly values? Check, and then find the power that fits best.

# %% slideshow={"slide_type": "skip"}
def family(left, right, power):
    if round(power, 2) == 1:
        return "At γ = 1 there is no model. Move on."
    fit = gl.NGBM(power).fit(oldest)
    path = pd.concat([fit.fitted, fit.forecast(10)])
    for ax, values in [(left, path.cumsum()), (right, path)]:
        draw(ax, values.loc[:2020], "fitted")
        draw(ax, values.loc[2020:], "forecast")
    return f"Fitted MAPE {fit.mape:.1f}%. Forecast for 2030: {path[2030]:.0f}."


# %%
left, right = axes("Running total, $X$", f"Aged 80+ ({PEOPLE})")
draw(left, oldest.cumsum(), "accumulated")
draw(right, oldest, "observed")
right.set_ylim(0, 140)
live(family, left, right, power=slider("γ", 0, 2, 0, 0.05))


# %% [markdown]
# <details><summary>What you should see</summary>
#
# If the total levels off, the yearly values must fall to zero: at $\gamma = 2$ they make a hump and reach 19 in 2030. That suits the sales of a product, but not a population. It is why `gl.Verhulst` does not accumulate, and differs from `gl.NGBM(2)`.
#
# The best fit is near $\gamma = 0.2$, with a MAPE of 2.4% against GM(1,1)'s 4.1%. The forecast drops from 128 to 101.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The contest
#
# Guo et al. fit 2006 to 2016 and hold out four years, on three series. Their GT-FGM has $\theta = 5$ and $s = 1$. They print no $r$, so here we use orders recovered from their tables. We add drift, which they did not try.

# %%
def rivals(r):
    grey = {"GTFGM": gl.GTFGM(r, 5), "FGM": gl.FGM(r), "GM11": gl.GM11(), "Verhulst": gl.Verhulst()}
    return grey | {"Logistic": gl.Logistic(), "SES": gl.SES(1), "Drift": gl.Drift()}


def contest(table, r):
    x, rows = table["observed"], {}
    for name, model in rivals(r).items():
        fit = model.fit(x.loc[:2016])
        path = pd.concat([fit.fitted, fit.forecast(4)])
        rows[name] = {"ours": gl.mape(x.loc[2017:], path.loc[2017:])}
        if name in table:
            rows[name]["printed"] = gl.mape(x.loc[2017:], table[name].loc[2017:])
            rows[name]["gap"] = abs(path - table[name]).max()
    return pd.DataFrame(rows).T


# %% slideshow={"slide_type": "slide"}
cases = {"Jing'an, all ages": (4, 0.98252), "Jing'an, 60+": (7, 0.0305), "Xuhui, 60+": (8, 0)}
tables = {name: contest(printed[number], r) for name, (number, r) in cases.items()}
pd.concat(tables, axis=1).round(2)

# %% [markdown]
# `ours` and `printed` are held-out MAPEs, from our forecasts and from those in Tables 4, 7 and 8. `gap` is the largest difference between the two curves, in 10,000 people, and `NaN` marks what the paper does not have.

# %% [markdown] slideshow={"slide_type": "slide"}
# GT-FGM, FGM, GM(1,1) and SES reproduce to 0.01. The printed Verhulst curves miss the first observation, which ours passes through, so they come from some other variant. The printed Logistic agrees with ours in the held-out years only. Among the printed forecasts GT-FGM wins all three times. But our Verhulst and Logistic beat it on the first series, and drift beats it on the other two.
#
# Three series are few. There are 37: two for each district and five for the city. For each we need an $r$, and we take the one in $[0, 1]$ with the least fitted MAPE for FGM.

# %%
everything = pd.concat({"all ages": population, "60+": elderly, "city": ages}, axis=1)


def order(x):
    return gl.Tuned(gl.FGM, bounds={"r": (0, 1)}).fit(x).params["r"]


def held_out(x):
    return gl.compare(rivals(order(x.loc[:2016])), x, holdout=4)["test_mape"]


errors = everything.apply(held_out).T
errors.agg(["mean", "median"]).round(2)


# %% [markdown]
# These are held-out MAPEs over the 37. The Theta correction earns its place: it cuts FGM's mean error from 3.67% to 2.33%, and GT-FGM is the best of the paper's six models. Drift, with nothing to tune, does slightly better still.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Thirty-seven forecasts
#
# Now the same recipe on all fifteen years, out to 2030. Nothing here is recovered: the printed Tables 6, 9 and 11 enter only when we compare.

# %%
def forecast(x, horizon=10):
    return gl.GTFGM(order(x), 5).fit(x).forecast(horizon)


ours = everything.apply(forecast)
theirs = pd.concat({"all ages": printed[6], "60+": printed[9], "city": printed[11]}, axis=1)
gaps = abs(ours - theirs).max()
print(f"{(gaps < 0.02).sum()} of {len(gaps)} series are within 0.02 in every year")

# %%
side_by_side = {"ours, 2030": ours.loc[2030], "printed, 2030": theirs.loc[2030], "gap": gaps}
pd.DataFrame(side_by_side)[gaps >= 0.02].round(1)


# %% [markdown]
# Thirty series agree to within 200 people. These are the other seven, with the largest gap in any year.
#
# - **Huangpu's elderly** differ only in 2022, where the printed 33.76 breaks its own curve. It looks like a misprint of 34.76.
# - **Five district populations** come closer to the paper with another $r$, listed in `gl.published("guo2023_orders")`. Ours has the lower fitted error each time. The loss has several narrow valleys, and two searches need not end in the same one.
# - **The 70 to 79 band** matches no $r$ that we could find, and our forecast is absurd. We shall come back to it.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** Each district's curves are scaled so that 2020 is 100. Putuo and Baoshan had about as many elderly in 2020. Compare the shapes of their forecasts. Could you have told them from the dots?

# %% slideshow={"slide_type": "skip"}
def district(left, right, name):
    for ax, group in [(left, "all ages"), (right, "60+")]:
        unit = everything.loc[2020, (group, name)] / 100
        draw(ax, everything[group, name] / unit, "observed")
        draw(ax, ours[group, name] / unit, "forecast")
        draw(ax, theirs[group, name] / unit, "printed")
    return (
        f"Elderly: r = {order(elderly[name]):.2f}, and {ours.loc[2030, ('60+', name)]:.1f} in 2030."
    )


# %%
left, right = axes("All ages (2020 = 100)", "Aged 60+ (2020 = 100)")
left.set_ylim(65, 145)
right.set_ylim(35, 180)
names = widgets.Dropdown(options=list(elderly), value="Putuo", description="district")
live(district, left, right, name=names)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# They start from 36.7 and 38.0. Putuo gets $r = 0.09$ and a nearly straight line to 48.9. Baoshan gets $r = 0.99$ and an exponential, to 65.6. Baoshan was growing faster, but its yearly rise had stopped increasing, and the forecast speeds it up again. Choosing $r$ also chooses the shape of the future.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The map
#
# The paper's **elderly density** is the share of a district's people who are 60 or over, so it is one forecast divided by another.

# %%
density = 100 * pd.concat([elderly / population, ours["60+"] / ours["all ages"]])
gap = abs(100 * printed[9] / printed[6] - printed[10]).max(axis=None)
print(f"Table 9 ÷ Table 6 is within {gap:.3f} of Table 10")
in_2030 = ours.loc[2030].unstack(0).loc[population.columns, ["all ages", "60+"]]
in_2030["density (%)"], in_2030["printed (%)"] = density.loc[2030], printed[10].loc[2030]
in_2030["gap"] = abs(density.loc[2030] - printed[10].loc[2030])
in_2030.sort_values("density (%)", ascending=False).round(1)

# %% [markdown]
# These are our forecasts for 2030. In nine districts, as in the paper, most people are 60 or over. Where we differ from Table 10, it is through the five populations above. In the map each district is one tile, in roughly its true direction from the others. North is up, and the seven central districts are outlined.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** In 2006 every district was about equally old. Predict whether the centre or the suburbs age faster, then drag to 2020 and on to 2030.

# %% slideshow={"slide_type": "skip"}
ROWS = """
.       .          .        .         Chongming
.       Jiading    Baoshan  Yangpu
.       Putuo      Jing'an  Hongkou
Qingpu  Changning  Xuhui    Huangpu   Pudongxin
.       Songjiang  Minhang
.       Jinshan    Fengxian
""".strip().splitlines()
TILES = {n: (i, -j) for j, row in enumerate(ROWS) for i, n in enumerate(row.split()) if n != "."}
CENTRE = ["Huangpu", "Xuhui", "Changning", "Jing'an", "Putuo", "Hongkou", "Yangpu"]
scale = plt.cm.ScalarMappable(plt.Normalize(15, 70), "YlGnBu")


# %%
def tile_map(ax, year):
    for name, (i, j) in TILES.items():
        share, edge = density.loc[year, name], "#D55E00" if name in CENTRE else "none"
        ax.bar(i, 0.88, 0.93, j - 0.44, color=scale.to_rgba(share), edgecolor=edge, linewidth=2)
        ink = "white" if share > 46 else "black"
        ax.text(i, j, f"{name}\n{share:.0f}%", ha="center", va="center", color=ink)
    shares, kind = density.loc[year], "observed" if year <= 2020 else "forecast"
    return f"{year}, {kind}: from {shares.min():.0f}% to {shares.max():.0f}%."


ax = axes("", xlabel="", height=4.4)
ax.set(xlim=(-0.55, 4.55), ylim=(-5.5, 0.5))
ax.axis("off")
ax.figure.colorbar(scale, ax=ax, label="Aged 60+ (% of the district)")
live(tile_map, ax, year=slider("year", 2006, 2030, 2030, 1))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The centre ages faster, along with Baoshan and the island of Chongming. Huangpu goes from 22% in 2006 to 42% in 2020 and 68% in 2030. Its elderly are forecast to rise while its population falls, and the ratio compounds the two.
#
# Be wary of that 68%. Huangpu's elderly *fell* in 2020, from 32.77 to 32.56, and nothing in two separate forecasts keeps their ratio below 100%.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: more people aged 70 to 79 than can exist

# %%
BANDS = {"aged_60_69": "60 to 69", "aged_70_79": "70 to 79", "aged_80_plus": "80 and over"}
panels = axes(PEOPLE, "", "", title=list(BANDS.values()))
for ax, band in zip(panels, BANDS, strict=True):
    draw(ax, ages[band], "observed")
    draw(ax, ours["city"][band], "forecast", "Our forecast")
    draw(ax, printed[11][band], "printed")
    ax.set_ylim(0, 500)

# %% [markdown]
# Two bands match. The middle one leaves the picture on its way to 1,061, more than the forecast for everyone over 60. It fell until 2013 and then turned sharply up. The order that fits that U best, $r = 0.036$, does it with a fast exponential, which then keeps going.

# %% [markdown] slideshow={"slide_type": "slide"}
# We know something that the model does not. Everyone who will be 70 to 79 in 2030 was 60 to 69 in 2020, and there were only 300 of those. Such a group, born in the same years, is a **cohort**. We can even measure what share of one is still there ten years on.

# %%
ten_years_on = ages["aged_60_69"].set_axis(ages.index + 10)
survival = (ages["aged_70_79"] / ten_years_on).dropna()
cohort = survival.mean() * ten_years_on.loc[2021:]
print("share remaining:", survival.round(3).to_numpy(), f" forecast for 2030: {cohort[2030]:.0f}")


# %% [markdown]
# The share is steady at about 0.91, which gives 273, close to the printed 270. A little knowledge of the subject beats any amount of tuning. It also warns us that the swelling 70 to 79 band will soon turn 80, whatever ceiling Verhulst found.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Making the parts add up
#
# Back to the puzzle. The forecast of a sum equals the sum of the forecasts when the method is linear in the data, as drift is. GT-FGM is not: each series gets its own $r$, $a$ and $b$. Here many districts keep compounding while the city as a whole is given an almost straight line.
#
# Call the forecasts of the parts $f_1, \dots, f_m$ and that of the whole $f_0$. They disagree by the **excess** $g = \sum_{i \ge 1} f_i - f_0$. To close it, take $d_i$ from each part and add $d_0$ to the whole, so that
#
# $$d_0 + d_1 + \dots + d_m = g.$$
#
# Many choices do that. As in chapter 07, take the one with the least weighted sum of squares, $\sum_i d_i^2 / v_i$, where $v_i$ is the variance of the error of forecast $i$. A doubtful forecast is then cheap to move.

# %% [markdown]
# Moving a little of the burden from forecast $j$ to forecast $i$ changes that sum at the rate $2d_i/v_i - 2d_j/v_j$. At the minimum no such move helps, so $d_i/v_i$ is the same number $c$ for all. Then $d_i = c\,v_i$, and adding these up gives $g = c \sum_j v_j$. So
#
# $$d_i = g\,\frac{v_i}{v_0 + v_1 + \dots + v_m}.$$

# %% [markdown] slideshow={"slide_type": "slide"}
# **Each forecast gives way in proportion to its variance.** This is called **reconciliation**.
#
# Say that the parts are 30 and 90 and the whole is 100, so $g = 20$. With variances 1 and 3 for the parts and 1 for the whole, the moves are 4, 12 and 4. Now $26 + 78 = 104$.

# %%
def reconcile(parts, whole, v_parts, v_whole):
    """`parts` and `v_parts` have a row for each year and a column for each part."""
    c = (parts.sum(axis=1) - whole) / (v_parts.sum(axis=1) + v_whole)
    return parts - v_parts.mul(c, axis=0), whole + v_whole * c


small, total = reconcile(pd.DataFrame([[30, 90]]), 100, pd.DataFrame([[1, 3]]), 1)
print(small.loc[0].to_numpy(), total.to_numpy())

# %% [markdown]
# That agrees. With fifteen years we cannot estimate 17 variances well, so we must assume them. The simplest choices make the districts' variances equal, or proportional to their size. The slider sets the city's variance, as a multiple of the districts' sum.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** Where does the green line go when $v_0 = 0$? Which multiple puts it halfway? Then switch to equal variances: which districts lose most?

# %% slideshow={"slide_type": "skip"}
parts, whole = ours["60+"], ours["city"]["aged_60_plus"]
by_size = parts.loc[2030].sort_values().index


def give_way(left, right, multiple, variances):
    v = parts if variances == "by size" else parts**0
    new_parts, new_whole = reconcile(parts, whole, v, multiple * v.sum(axis=1))
    cuts = 100 * (1 - new_parts / parts).loc[2030, by_size]
    draw(left, new_whole, "green", "Reconciled", linewidth=3)
    right.barh(by_size, cuts, color="#009E73")
    return f"2030: city {new_whole[2030]:.0f}, districts {new_parts.loc[2030].sum():.0f}."


# %%
left, right = axes(f"Aged 60+ ({PEOPLE})", "", xlabel=["Year", "Cut in 2030 (%)"], height=4)
draw(left, parts.sum(axis=1), "forecast", "The districts added up", color="#CC79A7")
draw(left, whole, "forecast", "The city")
right.set_xlim(0, 15)
variances = widgets.Dropdown(options=["by size", "equal"], description="variances")
live(give_way, left, right, multiple=slider("v₀ / Σv", 0, 10, 0.5, 0.1), variances=variances)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $v_0 = 0$ the city stays at 690, and with variances by size every district is cut by the same 6.6%. That is **top-down** forecasting. A multiple of 1 gives 715, halfway. As the multiple grows we approach **bottom-up**, where the districts stand and the city is their sum.
#
# Equal variances take the same number of people from each district. At $v_0 = 0$ that is 14% of small Fengxian and 2% of Pudongxin.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: agreeing is not being right
#
# Let us finish the job. We keep the city's forecasts, so that districts and age bands can share one total, and scale each set of parts by size.

# %%
bands = ours["city"][list(BANDS)]
sets = {
    "Districts, all ages": (ours["all ages"], ours["city"]["total"]),
    "Districts, 60+": (parts, whole),
    "Bands, as tuned": (bands, whole),
    "Bands, with the cohort": (bands.assign(aged_70_79=cohort), whole),
}

# %%
for name, (p, w) in sets.items():
    before, after = p.loc[2030].sum(), reconcile(p, w, p, 0)[0].loc[2030].sum()
    print(f"{name:24}{before:5.0f} becomes {after:4.0f}, a cut of {1 - after / before:.0%}")

# %% [markdown]
# Every set now adds up in 2030, even the absurd one. There each band is cut by 55%, so one bad forecast has ruined two reasonable ones. Mend what you can first: with the cohort forecast the cut is 6%. (The printed bands exceed their total too, by 41.)

# %% [markdown] slideshow={"slide_type": "slide"}
# Does reconciling make forecasts more accurate? We go back to 2016, with variances by size for the city and districts alike.

# %%
past_parts = elderly.loc[:2016].apply(forecast, horizon=4)
past_whole = forecast(ages["aged_60_plus"].loc[:2016], 4)
after = reconcile(past_parts, past_whole, past_parts, past_whole)
for name, (p, w) in {"before": (past_parts, past_whole), "after": after}.items():
    in_districts = gl.mape(elderly.loc[2017:].to_numpy().ravel(), p.to_numpy().ravel())
    in_city = gl.mape(ages["aged_60_plus"].loc[2017:], w)
    print(f"{name}: held-out MAPE {in_districts:.2f}% in the districts, {in_city:.2f}% in the city")

# %% [markdown]
# Hardly at all. In 2016 the city and its districts nearly agreed, and both missed the slowdown that followed. Reconciliation removes disagreement, and cannot touch an error that all the forecasts share. So give the planner one set of numbers that adds up, and report the excess too: it shows that at least one of the two answers is out by 240,000 people or more.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - **Verhulst** and **Logistic** fit an S-curve, whose ceiling is unreliable until the data are near it. **NGBM** joins the Verhulst equation to GM(1,1) by one power.
# - Tuning $r$ alone reproduces 30 of Guo et al.'s 37 forecasts. It also produces one that is impossible, so look at every curve.
# - Separate forecasts of parts and whole disagree. **Reconciliation** shares out the excess in proportion to variance. It buys consistency, and not necessarily accuracy.
#
# **Sources.** Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*, Tables 1 to 4 and 6 to 11. The data are as printed there. Every district's 2017 value is the mean of 2016 and 2018, so that held-out year looks interpolated. The paper calls the same figures both resident and registered population. NGBM, the cohort forecast and the reconciliation are our additions to the study.
#
# [Exercises for this chapter](exercises/11_shanghai.ipynb) · Next: [12 · Does it work?](12_does_it_work.ipynb)
