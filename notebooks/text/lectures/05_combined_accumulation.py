# %% [markdown] slideshow={"slide_type": "slide"}
# # Combined accumulation
#
# Liu et al.'s search chose $r = 0$. Did it throw accumulation away?

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.pictures import combined
from greylab.show import lecture

lecture()
china = gl.load("china")["aged_65_plus"]

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Ask what order 0 meant last time: no accumulation at all. Their model has a second hyperparameter, δ, which came out as 1.0049.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Their $r = 0$ is our $r = 1$

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
combined.puzzle(china.loc[:2016])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# One letter has two meanings. We shall write theirs as $r'$.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The green squares should have been on the black dots. Anyone who carries an order from one paper to another will accumulate once too often or once too seldom. Say "r prime".

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A weight can follow age, or date
#
# By **age**: $w(j)$ changes as an observation grows older.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By **date**: the weight is fixed for ever. It is a simpler way to bend a total.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Let a warped clock read $t^\delta$. Then year $i$ lasts
#
# $$u(i) = i^\delta - (i-1)^\delta$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$U(k) = u(1)\,x(1) + \dots + u(k)\,x(k)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** FGM won because it bent the running total. Draw a total on the board as the area of bars of width 1, and then stretch the time axis. These are the Hausdorff weights, and U is the Hausdorff accumulation.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: which δ favours new information?
#
# Last time it was an order $r$ below 1.
#
# - **A.** δ below 1
# - **B.** δ above 1
# - **C.** None: δ only changes the units

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move δ, and watch the widths

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
combined.clock()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Go down to 0.5, and then up to 2, where the widths are the odd numbers. Ask which bar never moves, and where the last one ends.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: a fast clock favours late values
#
# A **small** $r$ but a **large** δ favours new information.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The widths add up to the reading of the clock:
#
# $$u(1) + \dots + u(k) = k^\delta$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# So δ bends the total of a constant into the shape $k^\delta$.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Everything in between cancels. Ask the room to remember the last line, which explains a picture later on.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Combine them: scale, total, accumulate
#
# | $\delta = 2$, $r' = 1/2$ | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|
# | $x(k)$ | 4 | 6 | 5 | 8 |
# | Scale by 1, 3, 5, 7 | 4 | 18 | 25 | 56 |
# | Total: $U(k)$ | 4 | 22 | 47 | 103 |
# | Order ½: $H(k)$ | 4 | 24 | 59.5 | 136 |

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Write the weights of order ½ on the board: 1, 1/2, 3/8, 5/16. Have the room check H(3): all of 47, half of 22, and three eighths of 4.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The total is the extra order
#
# Scale, accumulate to order 1, accumulate to order $r'$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Orders add. So: scale, and accumulate to order $r' + 1$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# At $\delta = 1$ the scaling does nothing, and
#
# $$r = r' + 1$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# The paper and `greylab` both call $r'$ plain `r`.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** This solves the puzzle. Their choice is a running total, very slightly tilted towards the later years. Ask which r′ gives the data themselves: −1.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Undo it in reverse: shoes before socks

# %% jupyterlab-deck={"layer": "slide"}
x, u, r_prime = np.array([4, 6, 5, 8]), np.array([1, 3, 5, 7]), 0.5
H = gl.accumulate(u * x, r_prime + 1)

print("H:              ", H)
print("restore, divide:", gl.restore(H, r_prime + 1) / u)
print("divide, restore:", gl.restore(H / u, r_prime + 1).round(2))

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Two accumulations may be swapped. An accumulation and a scaling may not.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The first output is the last row of the table. The third is a bug that hides whenever δ is 1. For a forecast the clock keeps running: divide by the width of the future year.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: can the middle years count most?
#
# The weight of $x(i)$ in $H(k)$ is $u(i)$ for date, times $w(k-i)$ for age.
#
# - **A.** Yes, with δ alone
# - **B.** Yes, with $r'$ alone
# - **C.** Only with both
# - **D.** No

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The w here is of order r′ + 1. Take a vote, and ask those who say yes for a setting.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move one slider, then the other, then both

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
combined.recipe()

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** A row is a total, and a column an observation. It starts as the running total, where every weight is 1. Push δ to 2: vertical stripes. Put it back to 1, and push r′ to 1: diagonal stripes. Then push both.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: set age against date
#
# δ colours the **columns**: a column is one date.
#
# $r'$ colours the **diagonals**: a diagonal is one age.

# %% [markdown] slideshow={"slide_type": "fragment"}
# At $r' = 1$ and $\delta = 2$, the seventh of twelve years counts most.

# %% [markdown] slideshow={"slide_type": "fragment"}
# More shapes. But do they give better forecasts?

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** To find out, we put H in place of X in GM(1,1). This is a trial model of our own: Liu et al. also change the equation, as the next lecture shows.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: δ = 1.4 ruins the fit. Can $r'$ repair it?
#
# We run GM(1,1) on $H$, for China.
#
# - **A.** Yes, at about $r' = -0.4$
# - **B.** Yes, at about $r' = +0.4$
# - **C.** No: age cannot undo date

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. The stripes make C tempting.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move $r'$ until the errors are flat

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
combined.repair(china)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** The best fit is at $-0.35$. Note the shape of H there. Then set δ to 0.6, and let the room direct you: the best is at 0.46, and H has almost the same shape. Add each pair on the board.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A: the fit sees little more than $r' + \delta$

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
combined.landscape(china.loc[:2016])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# On nearly constant data, $H$ grows like $k^{r'+\delta}$.

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Dark is good. The dashed line is FGM, and crosses the two valleys of last time. Each has become a trench. U grows like k to the δ, and each order adds one to the power. Along the long trench the fits are much alike, and so are the forecasts. So on this series the second slider buys almost nothing, and a tuned δ has no meaning on its own.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where it fails: restoring amplifies noise
#
# A value is the difference of two large totals:
#
# $$1200 - 1100 = 100$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Let one total be 0.1% too high, and the other 0.1% too low:
#
# $$1201.2 - 1098.9 = 102.3$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# The value is wrong by **2.3%**. The smoothing has run backwards.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** A round trip is exact, but a model restores its own H, which is a little off.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what does more damage, and where?
#
# Every $H(k)$ of China gets a random error of about 0.1%.
#
# - **A.** A high $r'$, in the early years
# - **B.** A high $r'$, in the late years
# - **C.** A high δ, in the early years
# - **D.** A high δ, in the late years

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. The errors will stay fixed while the sliders move.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Try δ, and then $r'$

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
combined.amplify(china)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Move δ to both ends: little happens, and a high δ even helps. Put it back. Take r′ to −1, where there is nothing to undo, and then to 1. Finally lower δ.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: one more order, ten times the noise
#
# | At δ = 1, errors of 1% in $H$ | Error in 2019 |
# |---|---|
# | $r' = -1$: the data | 1% |
# | $r' = 0$: the running total | 15% |
# | $r' = 1$ | 172% |

# %% [markdown] slideshow={"slide_type": "fragment"}
# That is for **rough** errors. A zig-zag is the roughest of all.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** This ratio is the gain. Late years suffer most, and they are next to the forecast. An error that is the same percentage every year is not amplified, so the smooth curve of GM(1,1) has escaped the worst. The model of the next lecture can zig-zag.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two sliders, but nearly one degree of freedom
#
# - Scale by $u$, then accumulate to order $r' + 1$.
# - Restore first, and divide last.
# - The fit fixes little more than $r' + \delta$.
# - High orders amplify rough errors.
#
# Do [sheet 05](../exercises/05_combined_accumulation.ipynb). Read [chapter 05](../05_combined_accumulation.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** On the sheet they translate an order from one paper to another. The operator and the data are from Liu, Zhu and Zou (2022); the chapter gives the sources in full.
