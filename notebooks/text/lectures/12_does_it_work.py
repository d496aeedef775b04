# %% [markdown] slideshow={"slide_type": "slide"}
# # Does it work?
#
# Every series so far was chosen, by an author or by us.
#
# What happens on series that nobody chose?
#
# And how wrong might a forecast be?

# %% slideshow={"slide_type": "skip"}
import warnings

import greylab as gl
from greylab.data.competitions import yearly
from greylab.pictures import bands, contest
from greylab.show import lecture

lecture()
warnings.simplefilter("ignore", gl.GreyWarning)
china = gl.load("china")["aged_65_plus"]
quick = {"method": "grid", "iterations": 25}
eq25 = gl.Tuned(gl.GTFGM, loss="mae", bounds={"r": (0, 1)}, fixed={"smoothing": 1}, **quick)
models = {"Naive": gl.Naive(), "Drift": gl.Drift(), "Theta": gl.Theta(), "GM(1,1)": gl.GM11()}
models |= {"GT-FGM, Eq. 25": eq25, "CFODGMW": gl.Tuned(gl.CFODGMW, **quick)}
sample = dict(list(yearly("M3").items())[::4])
results = gl.backtest(models, sample, horizon=6, progress=False)
smape = results.pivot(index="series", columns="model", values="smape")

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Two halves: a contest, and then an interval. Ask who would bet on a grey model against a straight line, and remember the count.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Series that nobody chose do not look like China

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
contest.strangers()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Three of the 645 yearly series of the M3 competition, at even intervals down the list, with GM(1,1). One leaps about, one takes off, one bends. Three pictures cannot say whether a straight line would have done as well.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A backtest moves the origin
#
# At each origin, fit and tune anew on the past alone.

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
contest.staircase()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** One hold-out is one throw of the dice. The bottom row is the test that Liu et al. report. The other name for this is time series cross-validation.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: how often does CFODGMW beat drift?
#
# From 2016, Liu et al.'s setting forecasts China to 0.42%. From how many of the seven origins does it win?
#
# - **A.** All seven
# - **B.** About half
# - **C.** Only that one

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. The hyperparameters stay as published, and only the coefficients are refitted.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Drag the origin back

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
contest.origins()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Go a year at a time, and have the room count the wins. The bars change places between 2013 and 2012.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: four of seven, so we need more series
#
# To average over series, a score must have no unit.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\text{sMAPE} = \text{mean of } \frac{200\,|x - \hat x|}{|x| + |\hat x|}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\text{MASE} = \frac{\text{mean of } |x - \hat x|}{\text{typical yearly change in the past}}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Be fair: the earliest origin leaves the model only six points. Origins share their data, so they are not independent trials. sMAPE stops at 200%, while MASE has no ceiling and so shows up disasters.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Of the grey models, only GT-FGM keeps up with drift

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
contest.league(smape)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Every fourth series of M3, 162 in all, six years ahead. GM(1,1) and tuned CFODGMW lose to repeating the last value. GT-FGM is tuned by its authors' Eq. 25, and its gap from drift is well within a standard error. So is that of their other recipe, which the chapter adds. Recall the opening bet.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Even the loser wins a quarter of the time
#
# Choose the series afterwards, and you can prove anything.

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
contest.duels(smape, ["GT-FGM, Eq. 25", "CFODGMW"])

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** A point below the line is a win over drift. A paper on the five best would make CFODGMW look unbeatable, without one wrong number. We have no reason to think that our papers did this, but a few examples cannot show that they did not.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Grey models were meant for steady series
#
# Steadiness κ = (mean change)² ÷ mean of (change²)

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
contest.kinds()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** It is 1 on a straight line, and 0 when the ups and downs cancel. China is in the steady third. We explore on another competition, M1, so that M3 stays a test.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: does more data help GM(1,1)?
#
# On steady series, we cut its data from twenty points to five. Its error:
#
# - **A.** Rises
# - **B.** Stays about the same
# - **C.** Falls

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote, and ask for a reason from each side.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Shorten the window

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
contest.windows()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Watch the blue bar on the right. Then point out that GT-FGM wins the middle group at every window.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: it falls. The steadier, the shorter the memory
#
# `gl.Auto` does not pick a model. It mixes four, by steadiness.

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
bands.weights()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** GM(1,1) falls from 9.9% to 6.4%: short and steady is its home ground. In a noisy series one change is mostly luck, so average many. In a steady one the latest is the best guide. Auto is a little ahead of drift on M3. On Shanghai's populations it loses to Holt's damped trend, `gl.Damped`.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A close fit does not earn a narrow band
#
# GM(1,1) fits Jing'an to 0.36%. Its residuals give this 80% band.

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
bands.jingan("From residuals")

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The second half begins. Four misses out of four. Ask what could have warned us in 2016: the curve ends above the data, which are falling faster than it is.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A ruler measures how hard the series is
#
# Its slope is κ × last change + (1 − κ) × mean change.

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
bands.rulers()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The ruler starts at the last observation and needs only two points, so we can backtest it from nearly every origin. The bars are real forecast errors, not residuals.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Its errors give a curve of outcomes
#
# **How large?** $\sigma$ is their root mean square. Recent years count for more.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **How fast do they grow?** Compare two steps ahead with one.
#
# $$\text{surprises: } \sqrt2 \qquad \text{wrong slope: } 2 \qquad \text{steady bend: } 3$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# **How sure is $\sigma$?** It rests on about five errors, so use Student's t.
#
# $$80\%: \quad \text{ruler} \pm 1.48\,\sigma \quad \text{in place of} \quad \pm 1.28\,\sigma$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Each error weighs two thirds of the next, and σ has a floor of a tenth of the typical change. Independent surprises add their variances, hence the square root. We measure the ratio, add a tenth, and apply it at each doubling of the horizon.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what if the model disagrees?
#
# The band must hold the model's forecast, and 80% of the curve. The forecast moves far to the right. The left edge:
#
# - **A.** Stays put
# - **B.** Follows all the way
# - **C.** Follows a little, and stops

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Let neighbours sketch it before they vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Drag the forecast away from the ruler

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
bands.stretch()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** GM(1,1) says 95.4. Go there, then further. Read out the area below the band: it rises from 10% and stops at 20%.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: the band keeps hold of the likely outcomes
#
# A lopsided band is a warning about the model.

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
bands.jingan("From residuals", "From the ruler")

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The right tail has only 10% to give up. This is what `fit.interval` returns. But one series proves nothing.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Count the coverage at each step

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
bands.coverage()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Three 80% bands round GM(1,1). Residuals promise far too much. Refits of the model itself fail one step ahead. The ruler's band overshoots its promise. It was designed on Shanghai among other panels, so only M3 is a test.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: which band scores best?
#
# $$\text{score} = \text{width} + 10 \times \text{distance outside the band}$$
#
# The score is lowest for a band that covers about:
#
# - **A.** 50%
# - **B.** 80%
# - **C.** 100%

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** A huge band never misses, so coverage alone is easy to win. This is the interval score. Hint: what does it cost to move an edge out by one unit, and what might it save?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Narrow the band, and watch the score

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
bands.trade()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** This is Auto's band on the M3 sample. The lowest score is at 0.7 of the width, covering 76%. So our own band is too cautious here.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: the score rewards an honest 80%
#
# Moving an edge out by one unit always costs 1.

# %% [markdown] slideshow={"slide_type": "fragment"}
# It saves 10 whenever the outcome lies beyond it.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$10 \times \text{chance of lying beyond} = 1$$
#
# So the best band leaves one outcome in ten on each side.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Ask for the penalty that would reward a 95% band. It is 40.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## No band foresees what the past never saw

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
bands.census(china)

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** China's figure for 2020 is a census count, and it rose by half as much again as any year before. An interval assumes that the future is as hard to forecast as the recent past.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Test on many series, and count the misses
#
# - Backtest beside drift, on series chosen beforehand.
# - GM(1,1) is at home on short, steady series.
# - Judge a band by coverage and by score.
# - No band covers a new kind of shock.
#
# Now do [sheet 12](../exercises/12_does_it_work.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The sheet has them write MASE, find a leak in a backtest, and measure a coverage.
