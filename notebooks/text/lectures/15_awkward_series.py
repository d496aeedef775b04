# %% [markdown] slideshow={"slide_type": "slide"}
# # Awkward series
#
# GM(1,1) expects steady growth, measured at even steps.
#
# What about a shock, seasons, or uneven years?

# %% slideshow={"slide_type": "skip"}
import greylab as gl
from greylab.data.competitions import quarterly, yearly
from greylab.pictures import awkward, contest
from greylab.show import lecture

lecture()
changning = gl.load("shanghai_population")["Changning"].loc[2011:]
visits = quarterly("Tourism")["Q1"].iloc[:32]
censuses = gl.load("china_censuses")["total"]
recent = {name: x.iloc[-12:] for name, x in yearly("M3").items()}
models = {"GM(1,1)": gl.GM11(), "Theta": gl.Theta(), "Naive": gl.Naive()}
models["Buffered once"] = gl.Buffered(gl.GM11(), order=1)
models["Buffered twice"] = gl.Buffered(gl.GM11(), order=2)
results = gl.backtest(models, recent, horizon=4, progress=False)
smape = results.pivot(index="series", columns="model", values="smape")

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** A course has a remedy for each. We build all three, and make each face a simple rival. Ask how many of the three contests the grey remedies will win, and remember the guesses.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## You see a step, and the model sees a trend

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
awkward.step(changning)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Changning lost 5% of its people in 2014, and then settled.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** A district of Shanghai, in years that we chose to make the point. Ask what they would forecast by eye. The model falls by 2% a year for ever. Can we take the shock out before the model meets it?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The buffer pulls each value towards the later ones
#
# $$\bar x(k) = \frac{x(k) + x(k+1) + \dots + x(n)}{n - k + 1}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# | $k$ | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|
# | $x(k)$ | 40 | 44 | 60 | 64 |
# | $\bar x(k)$ | 52 | 56 | 62 | 64 |

# %% [markdown] slideshow={"slide_type": "fragment"}
# Fit GM(1,1) to the result, and never undo the buffer.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** This is the average weakening buffer operator. Have the room work the second row from the right. The jump of 16 shrinks to 6, and the last value stays. The order is the number of passes.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: where do many passes lead?
#
# Buffer Changning again and again. The forecast settles on
#
# - **A.** the mean of the data
# - **B.** the slow decline since 2014
# - **C.** the last observation
# - **D.** zero

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Take a vote. B is what we hope for, and A is what the word mean suggests.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Raise the order, and watch the squares

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
awkward.orders(changning)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** One pass cuts the error from 5.06% to 1.59%. Stop at order 2, and ask whether we may report that score. We may not: we found it by looking at the held-out years. Then go on to 8.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: each pass halves the slope
#
# Try a line with no shock at all, $x(k) = k$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\bar x(k) = \frac{k + n}{2}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# The same last point, and half the slope.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The buffer cannot tell a shock from a trend. Many passes give the naive forecast.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The mean of a line is halfway between its ends. The Theta method of lecture 08 also keeps half of the slope. Warn them that textbooks take residuals against the buffered series, which flatters the fit.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: when does the buffer do harm?
#
# A series stays at 100, but for one freak year of 130. The buffer makes the forecast clearly worse when that year comes
#
# - **A.** last
# - **B.** in the middle
# - **C.** early
# - **D.** never

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Ask them to count how many of the means each year enters. Then vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move the freak year

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
awkward.spike()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Step from 2 to 8. Blue is plain GM(1,1), and orange is its fit to the buffered squares. Watch the squares rise as the freak comes later.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A: the buffer trusts the last value
#
# The last value enters every mean, and is never diluted.
#
# The forecast is 127 with the buffer, and 118 without. It should be 100.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The operator assumes that the latest value is the new normal. The numbers cannot say whether it is. Someone who knows what happened can.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The buffer earns a draw with naive

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
contest.league(smape)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# All 645 yearly series of M3, which nobody chose.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Eight years fitted and four held out. The buffer does mend GM(1,1), and brings it to where Theta and naive already were. On the 206 series that fail the level-ratio test, naive has the lowest mean.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One exponential cannot make a wave

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
awkward.waves(visits)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# The first quarterly series of the Tourism competition.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Ask for a forecast by eye, and how they made it. Most will copy last year. That is the seasonal naive forecast, and it will be our rival.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A season's factor is its mean over the whole mean
#
# | Quarter | 1 | 2 | 3 | 4 |
# |---|---|---|---|---|
# | First year | 50 | 90 | 140 | 80 |
# | Second year | 70 | 110 | 160 | 100 |

# %% [markdown] slideshow={"slide_type": "fragment"}
# The means are 60, 100, 150, 90, and the whole mean is 100.

# %% [markdown] slideshow={"slide_type": "fragment"}
# So the factors are 0.6, 1, 1.5, 0.9.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Give the room a minute for the factors. Use whole years, so that each season counts equally. The adjusted values are 83, 90, 93, 89, and then 117, 110, 107, 111.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Take the seasons out, and put them back

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
awkward.adjusted(visits)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# This is SGM(1,1). The held-out error falls from 47% to 2.6%.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** On the left is a gentle rise, which GM(1,1) can follow. In greylab this is gl.Seasonal, and it wraps round any model.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what factors does pure growth have?
#
# A series has no seasons, and grows by 5% a quarter. Its four factors
#
# - **A.** are all 1
# - **B.** are all above 1
# - **C.** fall through the year
# - **D.** rise through the year

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. Someone may see that B is impossible, since the factors average 1.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Add growth, and watch the factors

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
awkward.leak()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Drag to 5, and point at the teeth in the blue line. Then drag to minus 5.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## D: the trend leaks into the factors
#
# Each fourth quarter comes later than the first, and so is larger.
#
# The factors run from 0.93 to 1.07, with no seasons at all.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The cure is to divide by a moving average of one year first.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The cure is classical decomposition. Without it, distrust factors that climb steadily through the year.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## On seasons, last year beats SGM(1,1)
#
# 426 tourism series, with six years fitted and two held out.
#
# | Model | Mean sMAPE |
# |---|---|
# | GM(1,1) | 29.4 |
# | SGM(1,1) | 18.3 |
# | Seasonal naive | 16.6 |
# | The same factors, round drift | **15.1** |

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Beating plain GM(1,1) is no achievement. The loss to seasonal naive is over three standard errors. The last row shows that the factors are sound, and that the weak half is the exponential.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Numbering the censuses invents a leap

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
awkward.counts(censuses)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# China has counted its people seven times, at uneven gaps.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The gap before 1982 is 18 years, and the one after it is 8. We have to put time back into the five steps.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Let each value stand for the gap before it

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
awkward.strips(censuses.loc[:2010])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# The running total adds up these areas.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The first value has no gap before it, and is given a width of one. Ask whether the count of 1982 really describes the years since 1964. We shall come back to that.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The gap cancels, and comes back to restore
#
# Integrate $dX/dt + aX = b$ over one gap:
#
# $$x(k)\,\Delta t(k) + a\,z(k)\,\Delta t(k) = b\,\Delta t(k)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$x(k) = -a\,z(k) + b$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\hat x(k) = \frac{\hat X(t(k)) - \hat X(t(k-1))}{\Delta t(k)}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** The total rises by one strip, and the area under it is a trapezium. What is left is the regression of lecture 02. The time response is the same too, in real time. To restore, divide its rise by the gap.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what if we also ask for 2019?
#
# Fitted up to 2010, the model gives 156,609 for 2020. We ask the same fit for both 2019 and 2020. The forecast for 2020
#
# - **A.** stays the same
# - **B.** rises
# - **C.** falls

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The unit is 10,000 people, and the census found 141,178. That is a miss of 10.9%, where drift misses by 4.3%. Stress that nothing is refitted. Nearly everyone will vote A.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Ask for one more year

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
awkward.asking(censuses)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The dotted curve is the model's rate, and each bar is its mean over a gap. Drag to 2019, and watch the last bar shorten and climb.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: each value is a mean over its gap
#
# A shorter gap has a higher mean. Asking added 89 million people.

# %% [markdown] slideshow={"slide_type": "fragment"}
# And on M3 with years left out, drift wins.
#
# | Model | Mean sMAPE |
# |---|---|
# | Unequal GM(1,1) | 17.2 |
# | Drift | **14.5** |

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The model suits values that really are means over their gaps, and a census is not one. For the table we kept nine of each series' last fourteen years at random, and held out two.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Always put the rival beside the remedy
#
# | Trouble | Remedy | Rival | Result |
# |---|---|---|---|
# | A shock | Buffer | Naive | A draw |
# | Seasons | SGM(1,1) | Seasonal naive | The rival wins |
# | Uneven years | Unequal GM(1,1) | Drift | The rival wins |
#
# Now do [sheet 15](../exercises/15_awkward_series.ipynb), and then the [final project](../exercises/project.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Go back to their guesses. These are averages, and their own series may be the exception: a hold-out will tell them. The sheet teaches grey Markov chains, residual correction and disaster dates. The chapter shows GMW and DGM21, for checking homework.
