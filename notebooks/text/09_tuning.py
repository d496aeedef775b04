# %% [markdown]
# # 09 · Tuning
#
# This chapter takes two sittings. Part 1 builds three ways of searching for hyperparameters. Part 2 races them, and asks whether the winner forecasts any better.
#
# ## Part 1 · How to search
#
# In chapter 07 we took three numbers on trust. For China, Liu et al. set r′ = 0, δ = 1.00492011229591 and α = 3.49253638869618, and they say that a pod of simulated whales found them, in 4,000 tries.
#
# Before we meet the whales, let us spend 4,000 tries in the laziest way possible: pick r′, δ and α at random, fit 2005 to 2016, and note the fitted MAPE. The function `loss` does the fitting. It takes an array with one setting in each row, and returns one MAPE for each.

# %%
import numpy as np

import greylab as gl
from greylab.pictures import tuning

china = gl.load("china")["aged_65_plus"]
train, test = china.loc[:2016], china.loc[2017:]
loss = gl.Tuned(gl.CFODGMW).objective(train)
low, high = np.array([0, 0.01, 0]), np.array([2, 2, 5])  # of r′, δ and α

# %%
darts = loss(np.random.default_rng(0).uniform(low, high, (4000, 3)))
theirs = loss([[0, 1.00492011229591, 3.49253638869618]])[0]
print(f"Liu et al.: {theirs:.2f}%. Median try: {np.median(darts):.0f}%. Best: {darts.min():.2f}%.")
print(f"{np.sum(darts < theirs)} of the 4,000 tries fit better than the printed values.")
tuning.darts(darts)

# %% [markdown]
# Most random settings are useless, yet a few fit better than the published one. This is **random search**, and any cleverer method has to beat it. So how hard is the problem, and what do whales add to luck?

# %% [markdown]
# ### The landscape
#
# Least squares gives the coefficients by a formula, because they enter the equations linearly. Hyperparameters do not, so we must try values and compare. This is **tuning**, and it needs three decisions.
#
# - The **loss** is the number to make small. Ours is the fitted MAPE. One **evaluation** of it means accumulating, estimating, running the recursion and restoring.
# - The **bounds** say where to look. Ours are `low` and `high` above. The paper does not give its own.
# - The **budget** is the number of evaluations that we can afford.
#
# Think of a setting as a **position** $p = (r', \delta, \alpha)$, and of its loss as the height of the ground there. To draw a map, we hold r′ at 0.

# %%
tuning.landscape()

# %% [markdown]
# Dark is low, here and on the maps to come. A long *trench* runs up the map, with Liu et al.'s point on its side, and a broad *basin* lies at the bottom. Their floors are at about 0.3%. The deepest place, at 0.24%, is a thin *crack* at the foot of a cliff.
#
# The cut on the right shows why walking downhill will not do. Start at α = 1 and you slide away from the crack, into a **local minimum**: lower than its surroundings, but not the lowest.
#
# A grid, as in chapter 04, cannot be trapped like that, but it thins out fast. A budget of 4,000 buys 4,000 values of one hyperparameter, 63 each of two, and 15 each of three. The steps in α are then 0.36 long, and can stride over the crack.
#
# Our three methods are a compromise. A **population** of positions starts at random. In each **iteration** it proposes new positions, guided by what it has found so far, and evaluates them. The budget is population × iterations. Such methods are called **metaheuristics**, and they differ mainly in how they propose.

# %% [markdown]
# ### Particle swarm optimisation
#
# Guo et al. tune GT-FGM by **particle swarm optimisation** (PSO). Each particle has a position $p$ and a velocity $v$. It remembers its own best position, $p_\text{own}$, and is told the best that any particle has found, $p_\text{best}$. With an arrow for "becomes", one move is
#
# $$v \leftarrow \omega\,v + 2\varepsilon_1\,(p_\text{own} - p) + 2\varepsilon_2\,(p_\text{best} - p), \qquad p \leftarrow p + v.$$
#
# The **inertia** $\omega$ keeps part of the old velocity. The other terms are pulls, and $\varepsilon_1$ and $\varepsilon_2$ are random numbers between 0 and 1, drawn afresh for every coordinate and move. Thanks to the 2, an average pull just reaches its target, so half of the pulls overshoot and explore the far side.
#
# Put a particle at (5, 1), with $v = (2, 0)$. Its own best is (7, 3), and the swarm's is (1, 3). With $\omega = 1/2$, and with $\varepsilon_1 = 1/4$ and $\varepsilon_2 = 1/2$ in both coordinates,
#
# $$v = (1, 0) + (1, 1) + (-4, 2) = (-2, 3), \qquad p = (3, 4).$$

# %%
tuning.particle()


# %% [markdown]
# It was heading to the right, and the swarm has turned it round.
#
# In the code, each row of `p` is a particle. First comes the memory: a particle keeps a new position only if it beats its own best.

# %%
def keep_better(kept, kept_loss, new, new_loss):
    for i in range(len(kept)):
        if new_loss[i] < kept_loss[i]:
            kept[i] = new[i]
            kept_loss[i] = new_loss[i]


# %% [markdown]
# Three details finish the method. We cap the speed at a fifth of each range, stop particles at the bounds (`np.clip` does both), and lower the inertia from 0.9 to 0.4 so that the swarm settles. We keep every population in `trail`, to replay the search. The **seed** fixes the random numbers, so that a run can be repeated.

# %%
def pso(loss, low, high, seed=0, population=40, iterations=100):
    rng, cap = np.random.default_rng(seed), (high - low) / 5
    p = rng.uniform(low, high, (population, len(low)))
    own, own_loss = p.copy(), loss(p)
    v, trail = 0, [p]
    for inertia in np.linspace(0.9, 0.4, iterations - 1):
        best = own[np.argmin(own_loss)]
        pull = 2 * rng.random(p.shape) * (own - p) + 2 * rng.random(p.shape) * (best - p)
        v = np.clip(inertia * v + pull, -cap, cap)
        p = np.clip(p + v, low, high)
        keep_better(own, own_loss, p, loss(p))
        trail.append(p)
    return trail


# %%
bounds = {"r": (0, 2), "delta": (0.01, 2), "alpha": (0, 5)}  # the package calls r′ plain r
search = gl.pso(loss, bounds, seed=0)
print("same positions:", np.allclose(pso(loss, low, high, seed=0), search.positions))
print(f"lowest loss {search.loss:.2f}% after {search.evaluations} evaluations")

# %% [markdown]
# With the same seed, our particles and those of `gl.pso` visit the same 4,000 positions. They halve the loss of the printed setting.
#
# Here is our function on the map, with 20 particles. A streak shows each particle's last move, and the star marks $p_\text{best}$.
#
# **Try this.** With seed 2, the best of the starting positions lies in the trench. Will the swarm end there? Predict also how many of the ten seeds will reach the bottom of the crack. Then step through the iterations.

# %%
tuning.flight(pso)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The particles rush towards the star, overshoot and swing back. On the way one crosses lower ground, the star jumps there, and the swarm follows. It ends in the crack, as nine of the ten seeds do.
#
# Seed 9 gathers in the basin instead, and stops at 0.30%. A swarm gathers round the best place that it has *seen*, so agreement among its members is no proof that nothing is lower.
#
# </details>

# %% [markdown]
# ### Whale optimisation
#
# The **whale optimisation algorithm** (WOA) has no velocities and no private memories. In each iteration, every whale tosses a coin and makes one of two moves. The bars $|\cdot|$ apply to each coordinate separately.
#
# **Spiral.** Draw a turn $\ell$ between −1 and 1, and land near the best position:
#
# $$p \leftarrow p_\text{best} + e^{\ell} \cos(2\pi \ell)\,|p_\text{best} - p|.$$
#
# **Step.** Draw $G$ between 0 and 2, and $A$ between $-R$ and $R$, and land near a leader:
#
# $$p \leftarrow p_\text{lead} - A\,|G\,p_\text{lead} - p|.$$
#
# If $|A| < 1$ the leader is $p_\text{best}$. Otherwise it is a whale picked at random, which keeps the pod exploring. The **reach** $R$ falls from 2 towards 0 during the run, so in the second half every whale follows the best.
#
# In one dimension, put a whale at 4 and the best at 3. A spiral with $\ell = 0.8$ lands at $3 + 2.23 \times 0.31 \times 1 = 3.69$. A step with $A = 0.5$ and $G = 1$ lands at $3 - 0.5 \times |3 - 4| = 2.5$.

# %%
tuning.whale()


# %% [markdown]
# On the left, $\ell$ picks a point on a spiral round the best position, and the whale lands on that point's shadow. On the right is the range of $A$. In the code, five random numbers between 0 and 1 decide one whale's move.

# %%
def swim(p, pod, best, R, dice):
    A, G, turn = R * (2 * dice[0] - 1), 2 * dice[1], 2 * dice[2] - 1
    if dice[3] >= 0.5:  # the coin
        return best + np.exp(turn) * np.cos(2 * np.pi * turn) * abs(best - p)
    lead = best if abs(A) < 1 else pod[int(dice[4] * len(pod))]
    return lead - A * abs(G * lead - p)


# %%
def woa(loss, low, high, seed=0, population=40, iterations=100):
    rng = np.random.default_rng(seed)
    pod = rng.uniform(low, high, (population, len(low)))
    best_loss, trail = np.inf, [pod]
    for R in np.linspace(2, 0, iterations)[:-1]:
        losses = loss(pod)
        if losses.min() < best_loss:
            best, best_loss = pod[np.argmin(losses)], losses.min()
        dice, moved = rng.random((5, population)), []
        for i in range(population):
            moved.append(swim(pod[i], pod, best, R, dice[:, i]))
        pod = np.clip(moved, low, high)
        trail.append(pod)
    return trail


# %%
search = gl.woa(loss, bounds, seed=0)
print("same positions:", np.allclose(woa(loss, low, high, seed=0), search.positions))
print(f"lowest loss {search.loss:.2f}% after {search.evaluations} evaluations")

# %% [markdown]
# Again the two agree. This run ends higher than PSO's, but one run proves nothing.
#
# **Try this.** The whales start exactly where the particles did. Late in the run, they will land in only two of the four quadrants round the star. Use the two formulas to predict which, and check near iteration 25. Do they escape from the trench?

# %%
tuning.flight(woa)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# Once they all follow the best, they land above and to the right of the star, or below and to the left. One number, $A$ or $e^\ell \cos(2\pi\ell)$, multiplies distances that are all positive, so both coordinates shift the same way.
#
# The pod also stretches into a line that points at the origin. For a whale already at $p_\text{best}$, the step lands at $(1 - A\,|G - 1|)\,p_\text{best}$, a multiple of that position. So WOA depends on where zero happens to be, and some directions are hard for it to search. This pod never leaves the trench, and only three of the ten seeds reach the bottom of the crack.
#
# </details>

# %% [markdown]
# ### Differential evolution
#
# Both swarms chase one best position, and both need a schedule that says when to slow down. **Differential evolution** (DE) has neither. It is the default of `gl.Tuned` for two or more hyperparameters, and its idea is that *the population itself shows which steps are worth taking*.
#
# In each iteration, every member faces a challenger.
#
# 1. **Mutation.** Pick three members at random, and call them base, head and tail. Take the arrow from tail to head, shorten it, and lay it at the base:
#
# $$p_\text{trial} = p_\text{base} + 0.7\,(p_\text{head} - p_\text{tail}).$$
#
# 2. **Selection.** If the trial has a lower loss than the member, it takes the member's place. If not, it is forgotten.
#
# With the tail at (1, 1), the head at (3, 2) and the base at (4, 3), the arrow is (2, 1), and the trial is (5.4, 3.7). The factor 0.7 is the **differential weight**.

# %%
tuning.trial()


# %% [markdown]
# Darker ground is lower, so this trial wins. It was not luck. Selection leaves the members lying along the valley, so the arrows between them *point* along the valley, where a step in a random direction would climb a wall. The arrows also have the right *length*: long while the members are scattered, and short once they have gathered.
#
# Selection is the `keep_better` that we already have.

# %%
def de(loss, low, high, seed=0, population=40, iterations=100):
    rng = np.random.default_rng(seed)
    p = rng.uniform(low, high, (population, len(low)))
    losses, trail = loss(p), [p.copy()]
    for _ in range(iterations - 1):
        trials = np.zeros(p.shape)
        for i in range(population):
            base, head, tail = rng.permutation(population)[:3]  # three different members
            trials[i] = p[base] + 0.7 * (p[head] - p[tail])
        trials = np.clip(trials, low, high)
        keep_better(p, losses, trials, loss(trials))
        trail.append(p.copy())
    return trail


# %%
last = de(loss, low, high, seed=0)[-1]
print(f"lowest loss {loss(last).min():.2f}%")

# %% [markdown]
# No member ever gets worse, so the best position is in the last population. `gl.Tuned` calls SciPy's DE, which has a few refinements, so its positions are not ours. It draws the weight afresh in each iteration, between 0.5 and 1. It also adds the usual third step, **crossover**: each coordinate of a trial has about one chance in ten of being copied from the member that it challenges.
#
# **Try this.** Again the start is the same. Predict the picture at iteration 10: one crowd round the star, or something else? Then go on to 40.

# %%
tuning.flight(de)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# Nothing pulls towards the star. Each member only has to beat itself, so at iteration 10 the population has drained off the high ground and lies spread along the valleys. Few members have streaks, since most trials lose.
#
# DE is slow to commit, and so it keeps several valleys in play. By iteration 40 this population has settled in one, stretched along its floor just as in the sketch. It is the basin, though seven of the ten seeds find the bottom of the crack. Every method here can miss.
#
# </details>

# %% [markdown]
# ### Summary of Part 1
#
# - **Tuning** searches within **bounds**, on a **budget**, for the hyperparameters with the lowest **loss**. The landscape has trenches, cliffs and local minima.
# - **PSO** pulls each particle towards its own best position and the swarm's.
# - **WOA** spirals round the best position, or steps towards a leader.
# - **DE** adds the difference between two members to a third, and keeps the trial only if it is better. Its steps take the size and direction of the population.
# - Any of them can stop in a local minimum, and the seed decides.

# %% [markdown]
# ## Part 2 · Does a better search forecast better?
#
# Liu et al.'s setting fits China with an error of 0.49%, and misses the three held-out years by only 0.42%. Part 1 found settings that fit twice as closely. Do they forecast better, or worse? And does it matter which search finds them?
#
# (If you have restarted the kernel, run Part 1's first code cell again.)
#
# ### A fair race
#
# A fair comparison gives each method the same bounds and the same budget, and repeats it over many seeds: ten here, to keep the wait short. `gl.Tuned` wraps a search and a class of models into one model. Its `fit` runs the search, and then fits the winner. (`**options` passes any further named arguments on to it.)

# %%
def runs(x, method, seeds=10, **options):
    fits = []
    for seed in range(seeds):
        fits.append(gl.Tuned(gl.CFODGMW, method, seed, **options).fit(x))
    return fits


# %% [markdown]
# We enter two plain rivals as well. Random search needs no code of its own: a swarm of 4,000 that is scattered once and never moves is just that. The **zooming grid** spends half its budget on an even grid, and the rest on five finer grids round the best point so far. It needs no seed. The best runs end just below 0.24%, so we count how many get there.

# %%
race = {
    "Random": runs(train, "pso", population=4000, iterations=1),  # scattered, and never moved
    "Grid": [gl.Tuned(gl.CFODGMW, "grid").fit(train)],
    "PSO": runs(train, "pso"),
    "WOA": runs(train, "woa"),
    "DE": runs(train, "de"),
}

# %%
for name, fits in race.items():
    fitted = np.array([fit.mape for fit in fits])
    held_out = np.array([gl.mape(test, fit.forecast(3)) for fit in fits])
    print(f"{name:6} {np.sum(fitted < 0.24)} of {len(fits):2} runs below 0.24%.", end=" ")
    print(f"Median MAPE: fitted {np.median(fitted):.2f}%, held out {np.median(held_out):.1f}%")

# %%
tuning.race(race)

# %% [markdown]
# Each mark is one run. Read the left panel first, since a search can only be judged by the loss that it was given. DE reaches the low ground most often, with PSO close behind. The whales' median beats random search only narrowly, and their worst run loses to every random one. The grid does well too, and `gl.Tuned` prefers it when there is only one hyperparameter.
#
# That is one landscape, and another could change the order. Nor does the crowd at 0.24% mark the true minimum: a longer search in narrowed bounds found 0.224%, at the end of a very thin valley. A search reports the lowest loss that it *found*.
#
# Now the right panel. **On China, better tuning supports Liu et al.** Every run that got below 0.24% misses the held-out years by between 0.3% and 0.7%, which brackets the paper's 0.42%. The runs that miss by more than 1% all stopped short. The printed setting is not the best fit, but the paper's result does not rest on that one setting: a thorough search, which never sees the held-out years, forecasts about as well.

# %% [markdown]
# ### Break it: only seven years
#
# China gave us twelve years to fit. Anhui, another of the paper's series, gives seven: 2010 to 2016. In chapter 00, a tuned fit to them missed by 42%. Was that one unlucky search? We run DE with six seeds, and watch the best setting so far of each.
#
# **Try this.** At iteration 1, each run has only the best of 40 random settings. As the searches go on, the fitted error can only fall. Predict whether the six forecasts will fan out or come together by iteration 100, and how many will then miss by more than 10%.

# %%
anhui = gl.load("regions")["Anhui"]
tuning.overfit(runs(anhui.loc[:2016], "de", seeds=6))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# By iteration 100, five of the six runs fit with an error of 0.00%. Their forecasts come together, and all five miss the held-out years by about a third. The one that got stuck in a local minimum, at 0.36%, misses by only 1.5%. The search did its job. We gave it the wrong job.
#
# Liu et al. print a looser fit for Anhui, 0.89%, and a held-out error of 1.64%. So settings that forecast well exist, but minimising the fitted error does not single them out.
#
# </details>

# %% [markdown]
# ### Count the unknowns
#
# How closely can seven years be fitted? CFODGMW copies the first two of the seven observations, so five are left to match. It has three coefficients and three hyperparameters: **six free numbers for five equations**. We should expect a whole curve of settings that fit exactly, whether or not the model has anything to do with Anhui. Matching the noise along with the trend is called **overfitting**. The fitted error then says nothing about the future, for better or worse. China had ten equations for the same six numbers.

# %% [markdown]
# ### Two defences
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
#
# Since tuning happens inside `fit`, it never sees the years that `gl.compare` holds out. We use the grid, so that no seed is involved.

# %%
models = {
    "Tune r′, δ and α": gl.Tuned(gl.CFODGMW, "grid"),
    "Tune δ and α": gl.Tuned(gl.CFODGMW, "grid", fixed={"r": 0}),
    "Tune α": gl.Tuned(gl.CFODGMW, "grid", fixed={"r": 0, "delta": 1}),
    "Tune all three on validation years": gl.Tuned(gl.CFODGMW, "grid", holdout=2),
    "Drift": gl.Drift(),
}
gl.compare(models, anhui, holdout=3)[["fit_mape", "test_mape"]].round(1)

# %% [markdown]
# Each hyperparameter that we give up makes the fit worse and the forecast better, though still far worse than drift. Validation does splendidly here, but do not count on it. Three hyperparameters can overfit two validation years too: with DE in place of the grid, two seeds in ten still miss by over 30%. Chapter 10 tries the idea on all six of the paper's series.

# %% [markdown]
# ### Summary of Part 2
#
# - Compare searches at **equal budgets over many seeds**, with random search as the baseline. Report the loss, bounds, budget and seed.
# - On China's twelve years, the best searches forecast about as well as Liu et al. report.
# - On Anhui's seven, they fit exactly and forecast badly. Count the free numbers against the equations before you trust a fit.
# - Against **overfitting**, tune fewer hyperparameters, or choose them on **validation** years. Neither is a guarantee.
#
# **Sources.** Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, for the tuning problem (Eq. 53), Anhui (Table 2) and the budget (Table 6). Their Eq. 53 squares the relative errors, which is `loss="mspe"` in `gl.Tuned`. Their text gives neither bounds nor the whales' equations, so ours may differ. Our $G$ is usually written $C$. Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*, for PSO. They minimise MAE, which is `loss="mae"`, and write $w$, $r_1$ and $r_2$ for our $\omega$, $\varepsilon_1$ and $\varepsilon_2$. The size of the speed cap and the schedule of the inertia are our choices. DE is due to Storn and Price, as cited in SciPy's documentation of `differential_evolution`. We use its strategy `rand1bin`.
#
# [Exercises](exercises/09_tuning.ipynb) · [Solutions](solutions/09_tuning.ipynb) · [Glossary](glossary.md) · Next: [10 · China](10_china.ipynb)
