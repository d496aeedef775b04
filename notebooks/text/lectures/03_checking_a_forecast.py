# %% [markdown] slideshow={"slide_type": "slide"}
# # Checking a forecast
#
# Shanxi had 4 million people aged 65 or over in 2019.
#
# A published table gives it 55 million by 2025.

# %% slideshow={"slide_type": "skip"}
import greylab as gl
from greylab.pictures import checking
from greylab.show import lecture

lecture()
shanxi = gl.load("shanxi")["aged_65_plus"]
pei = gl.published("pei2022_table3")["aged_65_plus"]
chongqing = gl.load("chongqing")["aged_65_plus"]
oldest = gl.load("shanghai_ages")["aged_80_plus"]
shanghai = []
for name in ["shanghai_population", "shanghai_elderly", "shanghai_ages"]:
    table = gl.load(name)
    for column in table:
        shanghai.append(table[column])

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The table is in Pei's paper of 2022, and comes from GM(1,1). Ask what they would check first.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Plot it beside something that it cannot exceed

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
checking.ceiling(shanxi, pei, gl.load("shanxi")["total"])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Is the fault in GM(1,1), or in this table?

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** By 2023 there are more old people than the province had people. This one is easy to catch. Today's real question is how to catch a forecast that is wrong by a believable 14%.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three averages measure the misses
#
# A residual is actual minus model: $e(k) = x(k) - \hat x(k)$.
#
# | | The recipe | Why use it |
# |---|---|---|
# | **MAE** | mean of $\lvert e \rvert$ | the average miss |
# | **RMSE** | root of the mean of $e^2$ | stresses large misses |
# | **MAPE** | mean of $\lvert e \rvert / x$, in per cent | has no units |

# %% [markdown] slideshow={"slide_type": "fragment"}
# Try it: 40, 50, 80, 100, fitted as 40, 53, 76, 105.

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Give them a minute. The residuals are 0, −3, 4, −5, so the answers are 3, 3.54 and 4%. GM(1,1) copies its first value, and papers differ on counting that zero: Chongqing's MAPE is 1.23% with it and 1.37% without.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The fitted years clear GM(1,1)
#
# | | Fitted MAPE | 2025 |
# |---|---|---|
# | The printed table | 167% | 5,539.98 |
# | Our GM(1,1) | 0.18% | 553.72 |

# %% [markdown] slideshow={"slide_type": "fragment"}
# Two slips give all thirteen printed values: a zero for $x(2)$ in least squares, and no restoring.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The unit is 10,000 people. The two slips are our reconstruction, and are easy to make in a spreadsheet. The lesson is to look at the fitted years before the forecast.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The traditional grade compares two spreads
#
# $$C = \frac{\text{sd}(e)}{\text{sd}(x)}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$P = \text{the share of years with } |e(k) - \bar e| < 0.6745\,\text{sd}(x)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# The top grade, "good", needs $C < 0.35$ and $P > 0.95$.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** These are the posterior ratio and the small-error probability. Half of a normal distribution lies within that many standard deviations of its mean. The lower grades are qualified, marginal and unqualified.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: same noise, steeper trend
#
# We tilt a noisy line, and leave its noise alone. What happens?
#
# - **A.** The residuals shrink, and the grade improves
# - **B.** The residuals stay, and so does the grade
# - **C.** The residuals stay, and the grade improves
# - **D.** The residuals grow, and the grade falls

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Take a vote. If the room is split, tell them to look at the denominator of C, and vote again.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Tilt the line, and watch the bars

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
checking.tilt()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Drag the slope slowly to 6. Have half of the room watch the bars, and half the grade. By a slope of 3 it is good.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Answer C: the grade rewards a steep trend
#
# | Slope | RMSE | $C$ | Grade |
# |---|---|---|---|
# | 0 | 2.5 | 1.00 | unqualified |
# | 6 | 2.4 | 0.14 | good |
#
# It cannot say whether the trend will last.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** In a rising series the standard deviation mostly measures the rise. The two fits are equally close.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One call runs every textbook test

# %% jupyterlab-deck={"layer": "slide"}
for check in gl.diagnose(gl.GM11().fit(chongqing)).checks:
    print(f"{check.name:28} {check.value:16} {check.verdict}")

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Level ratios are from lecture 01, and the size of a from lecture 02. A ratio deviation compares one year's growth with the model's. Deng's degree scores each miss against the largest, and the absolute degree compares areas. Assignments ask for this table.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Each test is blind to something
#
# | Test | What slips through |
# |---|---|
# | Level ratios | pure noise, once shifted |
# | Size of $a$ | data that are not exponential |
# | Ratio deviations | the bias on fast growth |
# | Absolute degree | misses that cancel |
# | Deng's degree | the size of the misses |

# %% [markdown] slideshow={"slide_type": "fragment"}
# Deng's degree passes the table that missed by 167%, and fails our fit.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Its pass mark is 0.6. The printed column scores 0.616, and our fit 0.592. Multiply every residual by a thousand and it does not change. Then ask what all these tests have in common: they use only years that the model saw.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Hold out the last years, and bring rivals
#
# Fit on the early years. Forecast the **held-out** ones. Only then look.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\text{naive:} \quad \hat x(n+h) = x(n)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\text{drift:} \quad \hat x(n+h) = x(n) + h\,\frac{x(n) - x(1)}{n - 1}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# An error means little until you know what less effort would achieve.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** These are baselines. Drift is a ruler through the first and last points. For 40, 50, 80, 100, ask for both: naive gives 100 and 100, and drift 120 and 140.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: who forecasts Chongqing best?
#
# We hold out one year, then two, and so on up to six.
#
# - **A.** GM(1,1), every time
# - **B.** Drift, every time
# - **C.** Naive, every time
# - **D.** It depends on the split

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Remind them that GM(1,1) has just passed every test on this series.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move the split

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
checking.hide(chongqing)

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** The bars are the three forecasts' errors, with GM(1,1) in blue. Above zero means too low. Go from 1 to 6, and have someone keep the score.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## D: one split is weak evidence
#
# | Years held out | 1 | 2 | 3 | 4 | 5 | 6 |
# |---|---|---|---|---|---|---|
# | Winner | drift | tie | tie | drift | GM(1,1) | GM(1,1) |

# %% [markdown] slideshow={"slide_type": "fragment"}
# Choose the split **before** you look.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Pick the best of ten models on those years, and the test is spoilt.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Naive always comes last here. With three years held out, GM(1,1) fits to 0.40% and misses by eight times as much. Hold out about as many years as you need to forecast.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Every test passed, and the forecast is 14% off

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
checking.overshoot(gl.GM11().fit(oldest.loc[:2016]), oldest.loc[2017:])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Shanghai's over-80s. Repeating the last value is five times as accurate.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Say that we chose this series to make the point. The usual scale calls a MAPE below 20% good. A fixed scale cannot know how easy the series was, and a baseline can.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A top grade does not promise a good forecast

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
checking.grades(shanghai)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Of 37 Shanghai series, 32 are graded good. Only 9 of those beat drift.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Left: among the blue points, a smaller C brings no smaller error. Right: a point above the line is a loss to drift. In fairness, 27 of the 32 beat naive, and series from one city are not independent trials.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Refit on all the years, and give a range

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
band = gl.plot(gl.GM11().fit(chongqing), horizon=3)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# An 80% band aims to hold four outcomes in five. Lopsided is a warning.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The band is drawn round a ruler laid on the end of the data, and stretched to hold the forecast. Here the curve starts behind the data. It assumes that the future is no more surprising than the recent past. Lecture 12 derives it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Only the last check tests a forecast
#
# 1. Level ratios; shift if you must, and say so
# 2. The picture, the size of $a$, and the residuals
# 3. Ratio deviations, $C$ and $P$, relational degrees
# 4. **Hold-out, beside naive and drift**
#
# Now do [sheet 03](../exercises/03_checking_a_forecast.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The first three catch blunders, and Shanghai's over-80s sailed through them. The chapter ends with the full checklist, and chapter 13 applies it to their own data.
