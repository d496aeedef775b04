# %% [markdown] slideshow={"slide_type": "slide"}
# # Accumulation
#
# It is 2018. How many old people will Chongqing have in 2027?
#
# You have ten numbers, and nothing else.

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.pictures import totals
from greylab.show import lecture

lecture()
chongqing = gl.load("chongqing")["aged_65_plus"]
x = chongqing.to_numpy()
lottery = np.random.default_rng(0).uniform(100, 600, size=(1000, 10))

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** No births, no deaths, no migration: one column of a yearbook. Ask who would be willing to forecast from that. Grey forecasting is for people who have no choice.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The rises offer no rule

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
totals.rises(chongqing)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# 33,000 in one year, 246,000 in another. Which would you carry forward?

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The unit is 10,000 people, as in China's yearbooks. Collect suggestions: the last rise, the mean rise, a line. Write them on the board. Lecture 03 will score some of them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A grey system is one that we partly know
#
# | System | What you know | What you use |
# |---|---|---|
# | White | its workings | an equation |
# | Black | nothing | a great many examples |
# | **Grey** | a little | a few points, and an assumed shape |

# %% [markdown] slideshow={"slide_type": "fragment"}
# When the shape is wrong, the data are too few to object.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** A pendulum is white. Deng Julong named the grey kind in 1982. We know that populations change gradually and grow in proportion to their size. That assumption stands in for the data that we lack.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The first move is to add the numbers up

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
totals.stacking([4, 6, 5, 8, 7])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# $X(k) = x(1) + \dots + x(k)$, the **accumulated generating operation**, or **1-AGO**

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Follow one colour across the right-hand panel. Small letter for the data, capital for the total; papers write superscripts (0) and (1). The zig-zag has become a climb, and must, as long as nothing is negative.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Subtracting brings the data back
#
# $$x(1) = X(1), \qquad x(k) = X(k) - X(k-1)$$

# %% jupyterlab-deck={"layer": "slide"}
X = np.cumsum([4, 6, 5, 8, 7])
print(X, np.diff(X, prepend=0))

# %% [markdown] slideshow={"slide_type": "fragment"}
# The plan: **accumulate**, fit a curve, extend it, **restore**.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Have the room restore the fourth value: 23 minus 15. Nothing is lost, so nothing can have been gained either. Leave that thought hanging until the end.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Chongqing's total is almost a straight line

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
totals.beside(chongqing, gl.accumulate(chongqing))

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Its height means nothing. It is scaffolding.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Someone who was over 65 throughout has been counted ten times. So why do it? Two reasons follow: what it does to growth, and what it does to noise.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Steady growth ties each value to the total
#
# Suppose that $x(k+1) = q\,x(k)$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$q\,X(k) = x(2) + \dots + x(k) + x(k+1)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$q\,X(k) - X(k) = x(k+1) - x(1)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$x(k+1) = (q-1)\,X(k) + x(1)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# A straight line, whose slope is the growth rate.

# %% [markdown] slideshow={"slide_type": "notes"}
# **4 min.** Multiplying by q turns every term into the next. Subtract the total, and the middle cancels. Check on the board with 1, 2, 4, 8: the totals are 1, 3, 7, and each next value is its total plus one.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Chongqing has a rule after all: 2.6% a year

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
totals.growth_line(np.cumsum(x)[:-1], x[1:])

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The slope is the growth rate. The next lecture turns this line into a forecast. Ask what is wrong with it: the points lie above at both ends and below in the middle, so growth is speeding up.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: how noisy is a total of nine years?
#
# Each year's value is typically 58% off its trend. The errors are independent. The total is typically off by about
#
# - **A.** 170%
# - **B.** 58%
# - **C.** 20%
# - **D.** 6%

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Take a vote, let neighbours argue for a minute, and vote again. A multiplies by three, and D divides by nine.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Turn up the noise, and watch the total

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
totals.noise()

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Drag slowly to 100. Ask the room to call out when they lose the growth in the black series. The green one climbs throughout. Then read the two figures under the picture.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: the trend piles up, and errors partly cancel
#
# After $k$ years the total is about $k \times \text{level}$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Variances add, so its error has the standard deviation $\sigma\sqrt{k}$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\frac{\sigma\sqrt{k}}{k \times \text{level}} = \frac{\sigma}{\text{level}} \cdot \frac{1}{\sqrt{k}}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# But each error is still there in the **slope**, which restoring reads off.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Nine years give a third. Those who said A were right about the absolute error, which is three times as large: the grey lines fanned out.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Level ratios ask whether the changes are gentle
#
# A series is **admissible** when, for every $k$,
#
# $$e^{-2/(n+1)} < \frac{x(k-1)}{x(k)} < e^{2/(n+1)}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# So no year changes $\ln x$ by more than $2/(n+1)$,

# %% [markdown] slideshow={"slide_type": "fragment"}
# and the whole series stays within a factor of $e^2$, about seven.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** This is the test that every assignment starts with. The band shares one allowance among the years, so it narrows with more data. The size of the allowance is a convention.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A perfect law can fail the test

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
totals.ratios(chongqing)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# The test is about the size of the changes, not their pattern.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Chongqing passes easily. Exact growth of 25% is as predictable as a series can be, and with ten points it fails.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: can we make 4, 6, 5, 8, 7 pass?
#
# Two of its ratios fail. We add a constant $c$ to every value.
#
# - **A.** No: the jumps stay the same
# - **B.** Yes, for a narrow range of $c$
# - **C.** Yes, for every $c$ that is large enough

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Before the vote, say that with real data you first look at the failing year for a typing slip or a change of definition.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Slide a constant under the data

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
totals.shift()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Drag c up. The jump from 5 to 8 is the last to enter, at 2.6. Go on to 10: every ratio is drawn towards one, and none leaves.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: the shift always works, and it is not free
#
# Fit the model to $x + c$, then subtract $c$. For Chongqing in 2027:

# %% jupyterlab-deck={"layer": "slide"}
for c in [0, 300, 3000]:
    fit = gl.Shifted(gl.GM11(), c=c).fit(chongqing)
    print(f"c = {c:4}: {fit.forecast(10)[2027]:.0f}")

# %% [markdown] slideshow={"slide_type": "fragment"}
# Use the least shift that passes, and **report it**.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** GM(1,1) is the next lecture's model. Chongqing needs no shift; we force one to see the effect. The larger it is, the closer the curve comes to a straight line. With no c given, Shifted takes the least that passes.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Does accumulation reveal a hidden law?

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
totals.lottery(lottery)

# %% [markdown] slideshow={"slide_type": "fragment"}
# These are random numbers between 100 and 600.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Point to the right-hand panel first, and ask who would trust those trends. Then reveal what they are. Over a thousand such series, a line typically explains 6% of the values' variance and 99% of the totals'.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The same fit, before and after restoring

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
totals.same_fit(lottery[0])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# **Always judge a grey model after restoring.**

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The left would impress a reviewer. Restoring a line gives its slope, a constant. The level ratios do catch this lottery, but shift it by 3,000 and all thousand series pass.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Accumulation adds smoothness, not information
#
# - Steady growth becomes a straight line in the total.
# - Relative noise shrinks like $1/\sqrt{k}$, and restoring brings it back.
# - Random numbers look smooth too, and pass the test once shifted.
#
# Now do [sheet 01](../exercises/01_accumulation.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Return to the puzzle: we have a growth rate, and no forecast yet. Next time we write the model, and match a published forecast to its last digit.
