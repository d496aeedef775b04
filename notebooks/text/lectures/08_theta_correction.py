# %% [markdown] slideshow={"slide_type": "slide"}
# # Theta correction
#
# One small change removes more than half of a forecast's error.
#
# What does it know?

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.pictures import theta as pictures
from greylab.show import lecture

lecture()
chongqing = gl.load("chongqing")["aged_65_plus"]

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The paper is Guo et al. (2023), on Shanghai. The model is GT-FGM: the FGM that the room knows, with a correction.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The correction halves FGM's error on Jing'an

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
pictures.printed()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Jing'an is a central district. These are the paper's own numbers, fitted to 2016. On the held-out years FGM misses by 3.57% and GT-FGM by 1.44%. An error below zero means that the model was too high.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The model is one sentence
#
# **Start from the last observation, and keep 80% of the trend's rise.**

# %% [markdown] slideshow={"slide_type": "fragment"}
# Jing'an stood at 32.65 in 2016.
#
# FGM's curve rises from 32.67 to 38.95 by 2020.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$32.65 + 0.8 \times (38.95 - 32.67) = 37.67$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Let the room do the sum. The paper prints 37.68, and the difference is rounding. A plain grey curve never asks where the series has got to, and never doubts its own slope. The sentence mends both habits.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: which change earns the gain?
#
# - **A.** The fresh start from the last observation
# - **B.** Dropping a fifth of the rise
# - **C.** About half each

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Take a vote. Then ask how we could test it. Keeping 100% of the rise leaves only the fresh start.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Keep more or less of the rise

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
pictures.kept()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** At 0% this is the naive forecast. Drag to 100% and read the error, then to 80%. Let the room find the best share, and ask whether we could have known it in 2016.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: Jing'an slowed, and caution paid
#
# | Forecast | Held-out MAPE |
# |---|---|
# | FGM | 3.57% |
# | Fresh start, 100% kept | 3.53% |
# | Fresh start, 80% kept | 1.44% |

# %% [markdown] slideshow={"slide_type": "fragment"}
# Where does 80% come from? The paper builds it from two parts.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The trend passed almost through the last observation, so the fresh start had nothing to mend. The two parts come from the Theta method of Assimakopoulos and Nikolopoulos.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The theta line magnifies the residuals

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
pictures.lines()

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# $$L(k) = \hat x(k) + \theta\,\bigl(x(k) - \hat x(k)\bigr)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The trend here is a straight line. θ = 0 gives the trend, θ = 1 the data, and anything larger a caricature. Ask who had noticed the bend in the black dots.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The data are a mixture of trend and theta line
#
# $$L = \theta\,x + (1 - \theta)\,\hat x$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Solve for $x$:
#
# $$x = \left(1 - \frac1\theta\right)\hat x + \frac1\theta\,L$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# To forecast, extend each part, and mix them again.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Nothing has been lost. The trend holds the long run, and extends itself. The theta line holds the local detail, and needs a method that looks at the latest values.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exponential smoothing follows the theta line
#
# A guess moves a share $s$ of the way to each new value:
#
# $$S(k+1) = s\,L(k) + (1-s)\,S(k)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# After the data nothing new arrives, so $S$ stays flat.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\hat y(k) = \left(1 - \frac1\theta\right)\hat x(k) + \frac1\theta\,S(k)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Start with S(1) = L(1). Smoothing knows where a series is, but not where it is going. A trend has the opposite fault. The last line puts S in the place of L, and is the whole correction.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## By hand, with $\theta = 2$ and $s = 1/2$
#
# | $k$ | 1 | 2 | 3 | 4 | 5 |
# |---|---|---|---|---|---|
# | Data, $x$ | 10 | 14 | 12 | 16 | |
# | Trend, $\hat x$ | 10 | 12 | 14 | 16 | 18 |
# | $L = 2x - \hat x$ | 10 | 16 | 10 | 16 | |
# | $S$ | 10 | 10 | 13 | 11.5 | ? |

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$S(5) = 13.75, \qquad \hat y(5) = (18 + 13.75)/2 = 15.875$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Walk along the row for S: each entry is halfway between the L and the S of the year before. Give pairs a minute for S(5) and the forecast. With a least-squares line as the trend, θ = 2 is the classical method.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what does a lower $s$ do to the forecast?
#
# The series is rising, and we lower $s$ from 1.
#
# - **A.** It lowers the level, and keeps the slope
# - **B.** It flattens the slope, and keeps the level
# - **C.** It lowers both
# - **D.** Nothing

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Ask them to argue from the formula: which of its two terms changes from one forecast year to the next?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Watch the parts, and their mixture

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
pictures.parts()

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Lower s to 0.3: the green line lags, and the forecast drops as a whole. Put it back. Take θ to 1, where the forecast goes flat, and return to 5. Last, set r to 0.5: a trend that bends the wrong way gives a wrong slope, which no correction mends.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A: $s$ sets the level, and $\theta$ the slope
#
# With $s = 1$, $S$ stays at $L(n)$:
#
# $$\frac{S}{\theta} = x(n) - \left(1 - \frac1\theta\right)\hat x(n)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\hat y(n+h) = x(n) + \left(1 - \frac1\theta\right)\bigl(\hat x(n+h) - \hat x(n)\bigr)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# That is our sentence. Jing'an's $\theta = 5$ keeps 80%.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** S is flat beyond the data, so it can only shift the forecast. Divide the theta line by θ, put it into the mixture, and collect the two trend terms. Ask for the share in the classical method: a half.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The fresh start cures Chongqing's dip

# %% jupyterlab-deck={"layer": "slide"}
print("2017, observed:", chongqing[2017])

for model in [gl.GM11(), gl.GTFGM(r=1, theta=5)]:
    forecast = model.fit(chongqing).forecast(1)
    print("2018, forecast:", np.round(forecast[2018], 2), model.name)

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Recall GM(1,1)'s forecast of a fall, from a rising curve. Its curve passed below the last observation. GT-FGM uses the same curve, and starts from the observation.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The bound, not the data, chose 80%

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
pictures.bound()

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** The paper minimises the fitted MAE, with θ up to 5. On the left, with r held still, the error is still falling there. On the right, the bound served Jing'an well. China sped up, and every bit of trend that is dropped makes its forecast worse. Caution is an assumption that growth will slow.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Has GT-FGM understood this turn?

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
pictures.one_step()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** We chose a series that no exponential can follow. Both panels use the very same trend. Let the room look until someone sees that the right curve is the data, a year late.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## No: each fitted value is one step ahead
#
# Fitted MAPE on that series:
#
# | Share of the rise | From last year | From 2006 |
# |---|---|---|
# | GM(1,1), 100% | 4.49% | **7.44%** |
# | GT-FGM, 80% | **4.20%** | 7.07% |
# | Naive, 0% | 3.37% | 7.89% |

# %% [markdown] slideshow={"slide_type": "fragment"}
# Compare down a column, never across.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** The two bold figures were on the last slide. Given the same information, the models are nearly level, and from last year doing nothing fits best. Be fair to Guo et al.: in their three tables GT-FGM fits worse than FGM, and they print that. They rest their case on held-out years.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## On held-out years, the paper's result stands
#
# | MAPE | FGM | GT-FGM | Theta | Drift |
# |---|---|---|---|---|
# | Jing'an, all ages | 1.9% | 1.6% | 2.5% | 1.7% |
# | Jing'an, 60+ | 3.6% | 1.4% | 3.2% | 1.0% |
# | Xuhui, 60+ | 3.1% | 1.3% | 4.8% | 0.9% |

# %% [markdown] slideshow={"slide_type": "fragment"}
# But drift is about level once, and better twice.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** These are the paper's Tables 4, 7 and 8, which we reproduce with orders recovered from them. Holding θ = 5 and s = 1 for all three is our shortcut: Guo et al. choose r, and then θ and s, for each series. The last two columns are ours. Drift also starts from the last observation, and also rises more slowly than an accelerating curve.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Caution is a bet that growth will slow
#
# - Start from the last observation, and keep $1 - 1/\theta$ of the rise.
# - An optimum on its bound was chosen by whoever set the bound.
# - Do not set a one-step fit beside a curve.
#
# Next: [sheet 08](../exercises/08_theta_correction.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** On the sheet they write the sentence as one line of code, and ask of all Shanghai's districts how much of the trend should be kept.
