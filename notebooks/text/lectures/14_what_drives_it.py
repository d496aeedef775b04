# %% [markdown] slideshow={"slide_type": "slide"}
# # What drives it?
#
# GM(1,1) missed Shanghai's people aged 80 or over by 14%.
#
# Could another series have warned us?

# %% slideshow={"slide_type": "skip"}
import pandas as pd

import greylab as gl
from greylab.pictures import drivers
from greylab.show import lecture

lecture()
ages = gl.load("shanghai_ages")
oldest, sixties = ages["aged_80_plus"], ages["aged_60_69"]
factors = pd.DataFrame({"Under 60": ages["total"] - ages["aged_60_plus"]})
factors["60–69"], factors["70–79"] = sixties, ages["aged_70_79"]
factors["China 65+"] = gl.load("china")["aged_65_plus"]
seen, factors = oldest.loc[:2016], factors.loc[:2016]

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** This is the failure from lecture 03. Today has two halves: ranking other series, and forecasting with them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Four candidates: which would you pick?

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
drivers.candidates(oldest, factors)

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** On the right, each series is divided by its first value, and stops in 2016. Take a show of hands for each candidate, and write the counts on the board. We return to them at the end.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Related series should have the same shape
#
# Divide each series by its first value. Measure each gap $g$ from the reference.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\text{score} = \frac{\text{least} + \rho \cdot \text{most}}{g + \rho \cdot \text{most}}, \qquad \rho = 0.5$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# The least and the most are taken over the whole table.
#
# A factor's mean score is its **relational degree**.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** This is grey relational analysis. The score is usually called the relational coefficient, and ρ the distinguishing coefficient. Ask what the least gap scores: one.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Even the widest gap scores a third

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
drivers.gaps()

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# A has the degree 0.94. B never moves, and still has 0.59.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The widest gap is 0.6, so ρ times the most is 0.3. Have the room score A's only gap, of 0.1: three quarters. Then B's widest.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what can change the winner?
#
# On Shanghai, the people aged 60–69 have the highest degree.
#
# - **A.** Nothing: the data decide
# - **B.** Only the choice of ρ
# - **C.** Only the way that we normalise
# - **D.** Either choice

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** We could as well divide by the mean, or not at all, since every series counts people. Take a vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Change ρ, and then the normalisation

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
drivers.ranking(seen, factors)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Drag ρ to both ends: all the degrees move together, and China takes the lead from 0.6. Go back to 0.5. Choose mean, and then none.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## D: three normalisations give three winners
#
# | Divide by | Winner |
# |---|---|
# | the first value | Aged 60–69 |
# | the mean | China's aged |
# | nothing | Aged 70–79 |
#
# ρ moves every degree, and can turn a close race.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Without normalising, the winner is just the series nearest in size. A paper should report both choices, and say whether its ranking survives them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what if we enter a savings account?
#
# It grows at a fixed rate, and has nothing to do with Shanghai.
#
# - **A.** It comes last at any rate
# - **B.** It can win, but the other degrees stay put
# - **C.** It can win, and can change the other degrees

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. Leave the formula on the board for those who want to work it out.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Raise the rate of interest

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
drivers.outsider(seen, factors)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Stop at 6%, where the account scores 0.953. Then go on to 25%, and have the room watch the other four bars.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: a degree shows likeness, and no cause
#
# - Anything that grows at the right pace wins.
# - One wild factor lifts all the others.
# - A degree has no sign.
# - A part helps to shape its own whole.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Nobody in their sixties will turn 80 within ten years.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The widest gap is the yardstick for every score. The under-60s have a correlation of −0.95, which their degree hides. Everybody aged 60 or over would score 0.86, but they include the reference. Still, let us follow the recipe, and forecast with the winner.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## GM(1,N) lets a driver push the total
#
# $$\frac{dX}{dt} + aX = \text{push}(t) = b_1 D_1(t)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$x(k) = -a\,z(k) + b_1 D_1(k)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\hat X(k) = \left(x(1) - \frac{\text{push}(k)}{a}\right) e^{-a(k-1)} + \frac{\text{push}(k)}{a}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** D is the driver's running total, and more drivers add more terms. The textbook copies lecture 02 with the push in place of b: least squares, and then the time response. Ask whether anybody objects.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## On Shanghai it goes negative at once

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
drivers.plunge(oldest, sixties)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# The same code reproduces the textbook's example exactly.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The driver is the people in their sixties, with their true future. This is no bug. Ask what lecture 02 assumed about b when it solved the equation.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The textbook's solution freezes the push
#
# $$\frac{d}{dt}\left(e^{at} X\right) = e^{at}\,\text{push}(t)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$X(k) = x(1)\,e^{-a(k-1)} + \int_1^k e^{-a(k-t)}\,\text{push}(t)\,dt$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# The textbook pretends that today's push has acted since the first year.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Multiply the equation by the exponential, and integrate. Each past push counts, faded by its age: a convolution. Take the push outside the integral, and you have the textbook's formula. But a running total is never constant.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: when does freezing do least harm?
#
# $$\int_1^k e^{-a(k-t)}\,\text{push}(t)\,dt$$
#
# - **A.** When $a$ is large and positive
# - **B.** When $a$ is near zero
# - **C.** When $a$ is negative

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Many will choose B, because GM(1,1) likes a small a. Take a vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Red is the push that never happened

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
drivers.frozen()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The push is 10t. We start near the a of the textbook's example, and the error soon dies. Drag a to zero: the tenth value is 89% too high. Then go below zero.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A: a large $a$ forgets the old pushes
#
# Shanghai has $a = -0.73$, so any error doubles each year.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **GMC** adds a constant, averages the driver's total, and keeps the integral:
#
# $$\hat X(k) = e^{-a}\,\hat X(k-1) + e^{-a/2}\,\frac{\text{push}(k-1) + \text{push}(k)}{2}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The first two changes mend the estimate, and the third the solution. Read the recursion aloud: the old total fades for a year, and the year's mean push for half a year.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## DGM(1,N) fits the rule that it forecasts with
#
# $$X(k) = \beta_1 X(k-1) + b_1 D_1(k) + b_0$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$x(k) = \beta_1\,x(k-1) + b_1 d_1(k)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# | Driver | 4 | 7 | 5 | 8 | 6 |
# |---|---|---|---|---|---|
# | Series | 12 | 20 | 20 | 26 | ? |

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** This is the short road of lecture 06. Subtract two neighbouring years to get the second line. Let the room find the rule in the table: half of last year, plus twice the driver. The answer is 25, a fall, which one exponential could never forecast.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what if the driver rises faster?
#
# In 2016 we must guess its future. With more people aged 60–69, the forecast of those over 80
#
# - **A.** rises, in DGM(1,N) and in plain regression
# - **B.** falls in both
# - **C.** rises in one, and falls in the other

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Regression is a straight line of the series on the driver, with no totals. Both models fit the past well. Take a vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Suppose a future for the driver

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
drivers.futures(oldest, sixties)

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Drag the rise to 30, and then to zero. The rings are what really happened.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: a coefficient is not an influence
#
# Regression rises, and DGM(1,N) falls. Its totals are nearly collinear.

# %% [markdown] slideshow={"slide_type": "fragment"}
# And every forecast needs the driver's future. So test twice:
#
# - with the **true** driver: how good is the link?
# - with a **forecast** driver: what could we have done?

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The two tests are called ex post and ex ante. Only the second is a forecast that anybody could have made.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Regression wins, until the driver is forecast
#
# | Median MAPE, 16 districts | True driver | Forecast driver |
# |---|---|---|
# | GM(1,N) | 3.32 | 3.85 |
# | GMC | 3.39 | 3.54 |
# | DGM(1,N) | 3.13 | 2.88 |
# | Regression | **1.41** | 1.77 |
# | Drift, with no driver | 1.65 | **1.65** |

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Each district's people aged 60 or over are driven by those of the other fifteen, with 2017 to 2020 held out. The driver is forecast by drift. Four years earlier, regression again wins the first column, and GM(1,1) the second. The medians hide three districts where GMC runs away. It is one city, and no law.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A part of the whole leaks the answer
#
# Forecast those aged 60+ from those aged 60–69 and 70+.
#
# | Regression on | Held-out MAPE |
# |---|---|
# | the true parts | 0.05 |
# | forecast parts | 1.25 |

# %% [markdown] slideshow={"slide_type": "fragment"}
# The model has discovered addition.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The first row was handed the held-out years in two pieces. The second is the same as drift. Always ask whether a driver contains the series, is a part of it, or was computed from it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The best driver has already happened

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
drivers.cohort(oldest, ages["aged_70_79"] + oldest)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Everybody aged 80+ was aged 70+ ten years before.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** One division, 2016 by 2006, gives the share who survive. The held-out error is 1.3%. We added this after seeing the other results, but it has nothing to tune. Go back to the opening vote: the warning was in the seventies, which the degree ranked last.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A driver must be easier to forecast than the series
#
# - A degree ranks shapes, and shows no cause.
# - Classical GM(1,N) does not solve its equation. Prefer DGM(1,N).
# - Score with forecast drivers, beside regression and drift.
#
# Now do [sheet 14](../exercises/14_what_drives_it.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The sheet's investigation asks whether a higher degree brings a better forecast.
