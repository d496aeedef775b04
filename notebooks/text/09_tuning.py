# %% [markdown] slideshow={"slide_type": "slide"}
# # 09 · Tuning
#
# In chapter 07 we took three numbers on trust. For China, Liu et al. set r = 0, δ = 1.00492011229591 and α = 3.49253638869618, and they say that a pod of simulated whales found them, in 4,000 tries.
#
# Before we meet the whales, let us spend 4,000 tries in the laziest way possible: pick r, δ and α at random, fit 2005 to 2016, and note the fitted MAPE.

# %% slideshow={"slide_type": "skip"}
from functools import cache, partial

import numpy as np
from matplotlib.colors import LogNorm

import greylab as gl
from greylab.show import axes, draw, live, slider

china = gl.load("china")["aged_65_plus"].loc[:2016]
FITTED = "Fitted MAPE (%)"

# %%
loss = gl.Tuned(gl.CFODGMW).objective(china)  # rows of (r, δ, α) in, fitted MAPEs out
LOW, HIGH = np.array([0, 0.01, 0]), np.array([2, 2, 5])

darts = loss(np.random.default_rng(0).uniform(LOW, HIGH, (4000, 3)))
theirs = loss([[0, 1.00492011229591, 3.49253638869618]])[0]
print(f"Liu et al.: {theirs:.2f}%. Median try: {np.median(darts):.0f}%. Best: {darts.min():.2f}%.")
print(f"{np.sum(darts < theirs)} of the 4,000 tries fit better than the printed values.")

# %% slideshow={"slide_type": "slide"}
ax = axes("Number of tries", xlabel=f"{FITTED}, with all above 1,000 in the last bar", height=3)
ax.hist(darts.clip(max=999), np.geomspace(0.1, 1000, 49), color="#999999", label="Random tries")
ax.axvline(theirs, color="#E69F00", label="Liu et al.")
ax.set_xscale("log")
ax.xaxis.set_major_formatter("{x:g}")

# %% [markdown]
# Most random settings are useless, yet some fit better than the published one. So how hard is this search, and what do whales add to luck?
#
# By the end of this chapter you will have written two swarm searches, watched them move, and raced them fairly. You will also have seen why winning that race can ruin a forecast.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The landscape
#
# Least squares gives the coefficients by a formula, because they enter the equations linearly. Hyperparameters do not, so we must try values and compare. This is **tuning**. It needs three decisions.
#
# - The **loss** is the number to make small. Ours is the fitted MAPE. One **evaluation** of it means accumulating, estimating, running the recursion and restoring.
# - The **bounds** say where to look. Ours are r from 0 to 2, δ from 0.01 to 2, and α from 0 to 5.
# - The **budget** is the number of evaluations that we can afford.

# %% [markdown] slideshow={"slide_type": "slide"}
# Think of a setting as a **position** $p = (r, \delta, \alpha)$, and of its loss as the height of the ground there. To draw a map, we hold r at 0.

# %% slideshow={"slide_type": "skip"}
slice_loss = gl.Tuned(gl.CFODGMW, fixed={"r": 0}).objective(china)  # rows of (δ, α)
deltas, alphas = np.meshgrid(np.linspace(0.01, 2, 150), np.linspace(0, 5, 150))
heights = slice_loss(np.column_stack([deltas.ravel(), alphas.ravel()])).reshape(deltas.shape)


def landscape(ax):
    ground = ax.pcolormesh(deltas, alphas, heights, norm=LogNorm(0.2, 10), cmap="Blues_r")
    ax.figure.colorbar(ground, ticks=[0.2, 0.5, 1, 3, 10], format="%g%%", extend="max")


# %%
left, right = axes(
    "α", FITTED, xlabel=["δ", "α"], title=["Fitted MAPE at r = 0", "Along the dotted line"]
)
landscape(left)
draw(left, ([1.0049], [3.4925]), "printed", "Liu et al.")
left.axvline(1.2, color="black", linestyle=":")
line = np.linspace(0.01, 5, 1000)
draw(right, (line, slice_loss(np.column_stack([np.full(1000, 1.2), line]))), "blue")
right.set(yscale="log", ylim=(0.1, 100))
right.yaxis.set_major_formatter("{x:g}")


# %% [markdown]
# Dark is low. A long trench runs up the map near δ = 1, with Liu et al.'s point on its side. A broad basin lies at the bottom. The deepest place is neither: it is a thin crack near δ = 1.2 and α = 1.6, at the foot of a cliff.

# %% [markdown] slideshow={"slide_type": "slide"}
# The cut on the right shows why walking downhill will not do. Start at α = 1 and you slide away from the crack, into a **local minimum**: lower than its surroundings, but not the lowest.
#
# A grid, as in chapter 04, cannot be trapped like that, but it thins out fast. A budget of 4,000 buys 4,000 values of one hyperparameter, 63 each of two, and 15 each of three. The steps in α are then 0.36 long, and can stride over the crack.
#
# A **swarm** is a compromise. A **population** of positions starts at random. In each **iteration** all of them are evaluated, and then move, mostly towards the best place found so far. The budget is population × iterations.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Particle swarm optimisation
#
# Guo et al. tune GT-FGM by **particle swarm optimisation** (PSO). Each particle has a position $p$ and a velocity $v$. It remembers its own best position, $p_\text{own}$, and is told the best that any particle has found, $p_\text{best}$. One move is
#
# $$v \leftarrow m\,v + 2c_1\,(p_\text{own} - p) + 2c_2\,(p_\text{best} - p), \qquad p \leftarrow p + v.$$
#
# The **inertia** $m$ keeps part of the old velocity. The other terms are pulls, and $c_1$ and $c_2$ are random numbers between 0 and 1, drawn afresh for every coordinate and move. Thanks to the 2, an average pull lands on its target, so half of the pulls overshoot and explore the far side.
#
# Try it in one dimension. A particle is at $p = 2$ with $v = 0.5$. Its own best is 2.4, and the swarm's is 1. With $m = 0.8$, $c_1 = 0.5$ and $c_2 = 0.6$,
#
# $$v = 0.8 \times 0.5 + 1.0 \times 0.4 + 1.2 \times (-1) = -0.4, \qquad p = 1.6.$$
#
# It was heading right, and the swarm has turned it round.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it
#
# Three details finish the method. We cap the speed at a fifth of each range, stop particles at the bounds, and lower the inertia from 0.9 to 0.4 so that the swarm settles.
#
# Each row of `p` is a particle. We keep every population in `trail` and its losses in `scores`, so that we can replay the search. The **seed** fixes the random numbers, so that a run can be repeated.

# %%
def best_of(trail, scores):
    """The position with the lowest loss so far."""
    return np.concatenate(trail)[np.argmin(scores)]


# %%
def pso(loss, low, high, seed=0, population=40, iterations=100):
    rng, cap = np.random.default_rng(seed), (high - low) / 5
    p = rng.uniform(low, high, (population, len(low)))
    trail, scores, v, own = [p], [loss(p)], 0, p
    for m in np.linspace(0.9, 0.4, iterations - 1):
        c1, c2 = rng.random((2, *p.shape))
        pull = 2 * c1 * (own - p) + 2 * c2 * (best_of(trail, scores) - p)
        v = np.clip(m * v + pull, -cap, cap)
        p = np.clip(p + v, low, high)
        score = loss(p)
        own = np.where((score < np.min(scores, axis=0))[:, None], p, own)
        trail, scores = [*trail, p], [*scores, score]
    return np.array(trail), np.array(scores)


# %%
bounds = {"r": (0, 2), "delta": (0.01, 2), "alpha": (0, 5)}
trail, scores = pso(loss, LOW, HIGH, seed=0)
search = gl.pso(loss, bounds, seed=0)
print("same positions:", np.allclose(trail, search.positions))
print(f"lowest loss {search.loss:.2f}% after {search.evaluations} evaluations")


# %% [markdown]
# With the same seed, our particles and those of `gl.pso` visit the same 4,000 positions. They halve the loss of the printed setting.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Watch the swarm
#
# Here is our function on the map, for 40 iterations. Each tail shows a particle's last move.
#
# **Try this.** Step through the iterations. Will the swarm gather in the trench, the basin or the crack? Then go to iteration 40, cut the population to 4, and try each seed. How often does it still find the crack, where the loss is 0.24%?

# %% slideshow={"slide_type": "skip"}
@cache
def flight(method, seed, population):
    return method(slice_loss, LOW[1:], HIGH[1:], seed, population, 40)


def replay(method, left, right, iteration, population, seed):
    trail, scores = (part[:iteration] for part in flight(method, seed, population))
    steps, (delta, alpha) = np.arange(1, iteration + 1), best_of(trail, scores)
    tails = np.concatenate([trail[-2:], np.nan * trail[:1]])  # NaN lifts the pen between tails
    draw(left, tails.T.reshape(2, -1), "orange", linewidth=0.8)
    left.plot(*trail[-1].T, "o", color="#E69F00", mec="black", label="Population")
    left.plot(delta, alpha, "*", color="white", mec="black", markersize=14, label="Best so far")
    draw(right, (steps, np.median(scores, axis=1)), "orange", "Median loss", marker=".")
    lowest = np.minimum.accumulate(scores.min(axis=1))
    draw(right, (steps, lowest), "black", "Lowest so far", marker=".")
    return f"{scores.size} evaluations. Best: {lowest[-1]:.2f}% at δ = {delta:.2f}, α = {alpha:.2f}"


# %%
def player(method):
    left, right = axes("α", FITTED, xlabel=["δ", "Iteration"], title=["The map", "Progress"])
    landscape(left)
    left.set(xlim=(-0.05, 2.05), ylim=(-0.15, 5.15))
    right.set(xlim=(0, 41), yscale="log", ylim=(0.2, 200))
    right.yaxis.set_major_formatter("{x:g}")
    sliders = {
        "iteration": slider("iteration", 1, 40, 3, 1),
        "population": slider("population", 2, 40, 20, 1),
        "seed": slider("seed", 0, 9, 0, 1),
    }
    return live(partial(replay, method), left, right, **sliders)


player(pso)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# With 20 particles and seed 0, one starts near the crack by luck. The rest are drawn in, overshoot and swing back, so the median loss jumps about while the lowest can only fall. By iteration 40 it is 0.24%.
#
# With 20 particles, nine of the ten seeds reach 0.24%. With four particles, five do. Even 40 particles miss with seed 4, and stop at 0.33%. A swarm gathers round the best place that it has *seen*, so agreement among its members is no proof that nothing is lower.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Whale optimisation
#
# The **whale optimisation algorithm** (WOA) has no velocities and no private memories. In each iteration, every whale tosses a coin and makes one of two moves. The bars $|\cdot|$ below apply to each coordinate separately.
#
# **Spiral.** Draw a turn $\ell$ between −1 and 1, and land near the best position:
#
# $$p \leftarrow p_\text{best} + e^{\ell} \cos(2\pi \ell)\,|p_\text{best} - p|.$$
#
# **Step.** Draw $C$ between 0 and 2, and $A$ between $-R$ and $R$, and land near a leader:
#
# $$p \leftarrow p_\text{lead} - A\,|C\,p_\text{lead} - p|.$$

# %% [markdown] slideshow={"slide_type": "slide"}
# If $|A| < 1$ the leader is $p_\text{best}$. Otherwise it is a whale picked at random, which keeps the pod exploring. The **reach** $R$ falls from 2 towards 0 during the run, so in the second half every whale follows the best.
#
# Put a whale at 2 and the best at 1. A spiral with $\ell = 0.5$ lands at $1 + 1.65 \times (-1) \times 1 = -0.65$, which a bound at 0 would cut short. A step with $A = 0.5$ and $C = 1.2$ lands at $1 - 0.5 \times |1.2 - 2| = 0.6$.

# %%
def woa(loss, low, high, seed=0, population=40, iterations=100):
    rng = np.random.default_rng(seed)
    p = rng.uniform(low, high, (population, len(low)))
    trail, scores = [p], [loss(p)]
    for R in np.linspace(2, 0, iterations)[:-1]:
        c1, c2, c3, coin, pick = rng.random((5, population, 1))  # one of each for a whale
        A, C, turn, best = R * (2 * c1 - 1), 2 * c2, 2 * c3 - 1, best_of(trail, scores)
        lead = np.where(abs(A) < 1, best, p[(pick[:, 0] * population).astype(int)])
        step = lead - A * abs(C * lead - p)
        spiral = best + np.exp(turn) * np.cos(2 * np.pi * turn) * abs(best - p)
        p = np.clip(np.where(coin < 0.5, step, spiral), low, high)
        trail, scores = [*trail, p], [*scores, loss(p)]
    return np.array(trail), np.array(scores)


# %%
trail, scores = woa(loss, LOW, HIGH, seed=0)
search = gl.woa(loss, bounds, seed=0)
print("same positions:", np.allclose(trail, search.positions))
print(f"lowest loss {search.loss:.2f}% after {search.evaluations} evaluations")

# %% [markdown]
# Again the two agree. This run ends higher than PSO's, but one run proves nothing.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** Predict how the whales' tails will differ from the particles'. Then stop near iteration 25 and look at the shape of the pod. Which two corners round the star are empty, and why?

# %%
player(woa)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# Whales have no speed cap, so they leap across the map. Once they all follow the best, they land above and to the right of the star, or below and to the left. One number, $A$ or $e^\ell \cos(2\pi\ell)$, multiplies distances that are all positive, so both coordinates shift the same way.
#
# The pod also stretches into a line that points at the origin. For a whale already at $p_\text{best}$, the step lands at $(1 - A\,|C - 1|)\,p_\text{best}$, a multiple of that position. So WOA depends on where zero happens to be, and some directions are hard for it to search. With 20 whales, only three of the ten seeds reach 0.24%.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A fair race
#
# A fair comparison gives each method the same bounds and the same budget, and repeats it over many seeds: ten here, to keep the wait short. We free r again, and enter three rivals.
#
# - **Random search** is our opening experiment. It is also a swarm that stops after its first iteration.
# - The **zooming grid** spends half its budget on an even grid, and the rest on five finer grids round the best point so far. It needs no seed.
# - **Differential evolution** (DE) comes from SciPy. In outline, for each member it builds a trial position from three others, by adding a multiple of the difference between two of them to the third. The trial replaces the member only if it is better. In a narrow valley, those differences point along the valley.
#
# `gl.Tuned` wraps a search and a class of models into one model. Its `fit` runs the search, and then fits the winner.

# %%
def runs(x, method, seeds=10, **options):
    return [gl.Tuned(gl.CFODGMW, method, seed, **options).fit(x) for seed in range(seeds)]


race = {
    "Random": runs(china, "pso", population=4000, iterations=1),
    "Grid": [gl.Tuned(gl.CFODGMW, "grid").fit(china)],
    "PSO": runs(china, "pso"),
    "WOA": runs(china, "woa"),
    "DE": runs(china, "de"),
}
ends = {name: [fit.search.loss for fit in fits] for name, fits in race.items()}
print("Median loss:", ", ".join(f"{name} {np.median(end):.2f}%" for name, end in ends.items()))

# %% slideshow={"slide_type": "slide"}
titles = ["Each run's result", "Median progress"]
left, right = axes(FITTED, FITTED, xlabel=["", "Evaluations"], title=titles)
for i, (name, end) in enumerate(ends.items()):
    left.plot(i + 0.03 * (np.arange(len(end)) - len(end) // 2), end, "o", alpha=0.7, label=name)
left.set_xticks(range(5), list(ends))
for name, colour in {"PSO": "green", "WOA": "purple", "DE": "sky"}.items():
    progress = np.median([fit.search.history for fit in race[name]], axis=0)
    draw(right, (40 * np.arange(1, 101), progress), colour)
for ax in (left, right):
    ax.set_ylim(0.22, 0.4)

# %% [markdown]
# Each dot is one run. PSO drops fastest, and DE is the most dependable, which is why `gl.Tuned` uses it for two or more hyperparameters. For one, it uses the grid. The whales' median beats random search only narrowly, and their worst run loses to every random one. The grid, which is no swarm at all, matches the best medians.

# %% [markdown] slideshow={"slide_type": "slide"}
# That is one landscape, and another could change the order. Nor does the crowd at 0.24% mark the true minimum. A longer search in narrowed bounds led us to this position.

# %%
print(f"{loss([[0.994718, 0.01, 1.009979]])[0]:.3f}%")

# %% [markdown]
# It is lower than all 41 runs, at the far end of a very thin valley. A search reports the lowest loss that it *found*, and we cannot promise that this is the bottom either.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: a perfect fit
#
# So far, lower has meant better. Now return to Anhui, the extreme case of chapter 00. We tune on 2010 to 2016 with fifteen seeds, and only then look at the three held-out years.

# %%
anhui = gl.load("regions")["Anhui"]
seen, unseen = anhui.loc[:2016], anhui.loc[2017:]
fits = runs(seen, "woa", seeds=15)
fitted = np.array([fit.search.loss for fit in fits])
held_out = np.array([gl.mape(unseen, fit.ahead(3)) for fit in fits])
print(f"Closest fit: {fitted.min():.2f}% fitted, {held_out[fitted.argmin()]:.0f}% held out.")
print(f"Loosest fit: {fitted.max():.1f}%.")
print(f"Held-out errors run from {held_out.min():.1f}% to {held_out.max():.0f}%.")

# %% slideshow={"slide_type": "slide"}
left, right = axes("Aged population (10,000 people)", "Held-out MAPE (%)", xlabel=["Year", FITTED])
for fit in fits:
    draw(left, fit.fitted, "fitted", linewidth=0.7)
    draw(left, (anhui.index[6:], [fit.fitted[2016], *fit.ahead(3)]), "forecast", linewidth=0.9)
draw(left, seen, "observed")
draw(left, unseen, "held out")
left.set_ylim(550, 1300)
right.semilogy(fitted, held_out, "D", color="#CC79A7", label="One seed")
right.axhline(gl.mape(unseen, [seen[2016]] * 3), color="grey", linestyle=":", label="Naive")
right.yaxis.set_major_formatter("{x:g}")

# %% [markdown]
# Up to 2016 the fifteen curves can hardly be told apart. After it they fan out, and most leave the picture. The closest fit has almost no error, and its forecast misses by a third. The search did its job. We gave it the wrong job.
#
# Count the unknowns. CFODGMW copies the first two of the seven observations, so five are left to match. It has three coefficients and three hyperparameters: **six free numbers for five equations**. We should expect a whole curve of settings that fit exactly, whether or not the model has anything to do with Anhui. This is **overfitting**: the model has learnt the noise, and the fitted error no longer tells us anything about the future.
#
# China had ten equations for the same six numbers, which is safer, though hardly generous.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two defences
#
# The first is to tune less. `fixed=` holds a hyperparameter still, and `bounds=` narrows its range.
#
# The second is to change the loss. With `holdout=2`, each candidate is fitted without the last two years that `fit` was given, and scored on its forecast of them. The winner is then fitted to all the years. Those two are **validation** years: they take part in the choice, so they cannot also judge it.
#
# | Years | With `holdout=2`, inside `gl.compare` |
# |---|---|
# | 2010 to 2014 | give each candidate its coefficients |
# | 2015 and 2016 | choose among the candidates |
# | 2017 to 2019 | are held out, and judge the winner |

# %% [markdown] slideshow={"slide_type": "slide"}
# Since tuning happens inside `fit`, it never sees the years that `gl.compare` holds out.

# %%
tuned = partial(gl.Tuned, gl.CFODGMW, "grid")
models = {
    "Tune r, δ and α": tuned(),
    "Tune δ and α": tuned(fixed={"r": 0}),
    "Tune α": tuned(fixed={"r": 0, "delta": 1}),
    "Tune all three on validation years": tuned(holdout=2),
    "Drift": gl.Drift(),
}
gl.compare(models, anhui, holdout=3)[["fit_mape", "test_mape"]].round(1)

# %% [markdown]
# Each hyperparameter that we give up makes the fit worse and the forecast better, though still far worse than drift. Validation does splendidly here. But this is one series, and three hyperparameters can overfit two validation years too. Chapter 10 tries the same idea on six series, and it does not always help.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - **Tuning** searches within bounds for the hyperparameters with the lowest loss. The landscape has trenches, cliffs and local minima.
# - **PSO** pulls each particle towards its own best position and the swarm's. **WOA** spirals round the best, or steps towards a leader.
# - Compare searches at **equal budgets over many seeds**, with random search as the baseline. Report the loss, bounds, budget and seed.
# - A better search gives a better **fit**. With nearly as many free numbers as observations, that says little about the **forecast**.
#
# **Sources.** Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, for the tuning problem (Eq. 53) and the budget (Table 6). Their Eq. 53 squares the relative errors, which is `loss="mspe"` in `gl.Tuned`. Their text gives neither bounds nor the whales' equations, so ours may differ. Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*, for PSO. They minimise MAE, which is `loss="mae"`, and write $w$, $r_1$ and $r_2$ for our $m$, $c_1$ and $c_2$. The size of the speed cap and the schedule of the inertia are our choices.
#
# [Exercises for this chapter](exercises/09_tuning.ipynb) · Next: [10 · China](10_china.ipynb)
