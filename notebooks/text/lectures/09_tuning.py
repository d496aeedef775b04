# %% [markdown] slideshow={"slide_type": "slide"}
# # Tuning
#
# A paper gives its hyperparameters to fourteen decimals, and says that whales found them.
#
# How do such searches work? And does a better search forecast better?

# %% slideshow={"slide_type": "skip"}
from greylab.pictures import tuning
from greylab.show import lecture

lecture()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Liu et al. tuned r′, δ and α for China in 4,000 tries. We build three searches, race them, and then see what winning is worth.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Even blind luck finds a closer fit

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.darts()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** These are 4,000 random settings. Most are useless, but 97 fit better than the printed one. This is random search, the baseline for any cleverer method. Name the three decisions: the loss, the bounds and the budget.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Walking downhill ends in the wrong valley

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.landscape()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The height is the fitted error, with r′ held at 0. Dark is low, and the crack is deepest. On the right, start at α = 1 and roll: you end in the basin, a local minimum. A grid of 4,000 has only 15 values of each of three hyperparameters. So we let a population explore.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A particle adds three arrows

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.particle()

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# $$v \leftarrow \omega\,v + 2\varepsilon_1\,(p_\text{own} - p) + 2\varepsilon_2\,(p_\text{best} - p), \qquad p \leftarrow p + v$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** This is particle swarm optimisation, PSO. Trace the arrows: part of the old velocity, a pull to its own best, and a pull to the swarm's. Each ε is random between 0 and 1, so half of the pulls overshoot. The inertia ω falls during the run.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: where will the swarm end?
#
# Twenty particles start at random. The best of them is in the trench.
#
# - **A.** In the trench
# - **B.** In the basin
# - **C.** In the crack

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. Remind them that every particle is pulled towards the trench at first.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Let the particles fly

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.flight("pso")

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Drag slowly through the first ten iterations, and watch the star jump. Drag to 40. Then set the seed to 9.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C, this time: overshooting explores
#
# Nine of the ten seeds reach the bottom of the crack.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Seed 9 gathers in the basin, and is just as sure of itself.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A swarm agrees on the best place that it has **seen**.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Agreement among the members is no proof that nothing is lower. That is why we always run several seeds.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A whale tosses a coin, and makes one of two moves
#
# **Spiral** round the best, with a random turn $\ell$:
#
# $$p \leftarrow p_\text{best} + e^{\ell} \cos(2\pi \ell)\,|p_\text{best} - p|$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Step** towards a leader, with random $A$ and $G$:
#
# $$p \leftarrow p_\text{lead} - A\,|G\,p_\text{lead} - p|$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** This is whale optimisation, WOA. It has no velocity and no private memory. ℓ lies between −1 and 1, and G between 0 and 2. The bars apply to each coordinate separately.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The pod explores first, and closes in later

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.whale()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** On the left, the turn picks a point on the spiral, and the whale lands on its shadow. On the right, A is drawn within a reach that shrinks. A large A follows a random whale, which can happen only in the first half.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what shape will the pod take?
#
# One number multiplies the distances in both coordinates.
#
# - **A.** A ring round the best
# - **B.** A round cloud
# - **C.** A line along the valley
# - **D.** A line that points at the origin

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Go back to the formula for the step if they ask. A hint: put the whale exactly at the best position.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Let the whales swim, from the same start

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.flight("woa")

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Drag to iteration 25, and stop. Lay a pointer along the pod. Then go to 40, and read how many seeds have reached the crack.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## D: whales care where zero is
#
# A whale at the best position steps to a multiple of it:
#
# $$p \leftarrow \bigl(1 - A\,|G - 1|\bigr)\,p_\text{best}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Some directions are hard to search. Three seeds of ten reach the crack.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The line has nothing to do with the landscape. Could the steps take their direction from the landscape instead?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Differential evolution copies an arrow

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.trial()

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# $$p_\text{trial} = p_\text{base} + 0.7\,(p_\text{head} - p_\text{tail})$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Every member faces a challenger. Pick three members at random. Take the arrow from tail to head, shorten it, and lay it at the base. Darker is lower, so this trial beats the pink member.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The population supplies its own steps
#
# 1. **Mutate:** build a trial from three members.
# 2. **Cross over:** copy a few coordinates from the challenged member.
# 3. **Select:** keep the trial only if it is better.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Members lie along a valley, so their arrows **point** along it.

# %% [markdown] slideshow={"slide_type": "fragment"}
# As they gather, the arrows **shorten**. No schedule is needed.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Contrast PSO's falling inertia and the whales' shrinking reach. No member ever gets worse. This is the default of `gl.Tuned` for two or more hyperparameters, through SciPy.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: where are the members after ten rounds?
#
# - **A.** In one crowd round the best
# - **B.** Spread along the valleys
# - **C.** Still scattered evenly

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Ask what in the three steps mentions the best position. Nothing does.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Let the population evolve

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.flight("de")

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Step to iteration 10. Few members have streaks, since most trials lose. Go on to 40: this seed settles in the basin. Try another seed. This is SciPy's version, so its paths differ from those of the chapter's simpler one.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: each member only has to beat itself
#
# Differential evolution is slow to commit, and keeps several valleys in play.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Which search is best? A fair race needs:
#
# - the same **bounds** and the same **budget**
# - **many seeds**
# - **random search** as the baseline

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** One run proves nothing. We free r′ again, give each method 4,000 evaluations and ten seeds, and add a grid that zooms in on its best point.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## On China, the closest fits forecast well

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.race()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Left first: DE reaches the low ground nine times in ten, PSO seven and WOA four. Then the right. Every run that got there misses the held-out years by 0.3% to 0.7%, round the paper's 0.42%. The runs that miss by more than 1% all stopped short. On China, better tuning supports Liu et al.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: will it work on Anhui?
#
# China had twelve years to fit. Anhui has seven.
#
# After a full search, what is the median held-out error?
#
# - **A.** Under 1%
# - **B.** A few per cent
# - **C.** Over 10%

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** It is the same model and the same search, with six seeds. Take a vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Search longer, and watch the forecasts

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
tuning.overfit()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Each curve is one seed's best setting so far. Drag slowly. The marks on the right can only move left. Ask the room to watch whether they also move down.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: a perfect fit misses by a third
#
# Seven observations, less two copied: **five equations**.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Three coefficients and three hyperparameters: **six free numbers**.

# %% [markdown] slideshow={"slide_type": "fragment"}
# An exact fit is no surprise, and no evidence. This is **overfitting**.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Five of the six runs fit exactly. The one that got stuck misses by only 1.5%, much as the paper's own looser fit does. The search did its job, and we gave it the wrong job. China had ten equations.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two defences: tune less, or validate
#
# | On Anhui, by grid | Fitted MAPE | Held-out MAPE |
# |---|---|---|
# | Tune $r'$, $\delta$ and $\alpha$ | 0.0% | 42.3% |
# | Tune $\delta$ and $\alpha$ | 0.3% | 32.9% |
# | Tune $\alpha$ | 1.4% | 20.7% |
# | All three, on validation years | 0.2% | 0.4% |
# | Drift | 3.3% | 4.5% |

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Validation fits 2010 to 2014, and chooses by the forecast of 2015 and 2016. The held-out years stay unseen. It does splendidly here, but with DE two seeds of ten still miss by over 30%. Point at drift, which tunes nothing.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A search improves the fit, and promises no more
#
# - Compare searches at equal budgets, over many seeds.
# - On China's twelve years, better tuning supports the paper.
# - On Anhui's seven it overfits. Count the free numbers.
#
# Next: [sheet 09](../exercises/09_tuning.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** On the sheet they write an iteration of differential evolution, find a leak in a tuner, and judge a race.
