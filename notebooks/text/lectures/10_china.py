# %% [markdown] slideshow={"slide_type": "slide"}
# # China: auditing a forecast
#
# A paper says that its model beats every rival.
#
# Should you use it on your own series?

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.pictures import china
from greylab.show import lecture

lecture()
aged, regions = gl.load("china")["aged_65_plus"], gl.load("regions")
liu = gl.CFODGMW(r=0, delta=1.00492011229591, alpha=3.49253638869618)
models = {"GM11": gl.GM11(), "ECM": gl.Exponential(), "PR": gl.Polynomial(2), "GMP": gl.GMP(2)}
models |= {"OGM": gl.OGM(), "FGM": gl.FGM(1.0585128), "CFODGMW": liu}
runs = {}
for name, x in (dict(regions) | {"China": aged}).items():
    runs[name] = [gl.Tuned(gl.CFODGMW, "woa", seed).fit(x.loc[:2016]) for seed in range(9)]
recipe = liu.fit(aged.loc[2008:]).forecast(4)
last_increase = gl.Drift().fit(aged.loc[2018:]).forecast(4)

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The paper is Liu, Zhu and Zou (2022). The room has built its model, CFODGMW, piece by piece. Today we test its claims, and try to be fair.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Six contests, six wins

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
china.contests()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Each model forecasts 2017 to 2019 from the years before. Lower is better, and the scale is logarithmic. The cross is the lowest mark every time. Ask what else they would want to know.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## An audit asks three questions

# %% [markdown] slideshow={"slide_type": "fragment"}
# 1. Do the printed numbers **follow** from the printed settings?

# %% [markdown] slideshow={"slide_type": "fragment"}
# 2. Would the method **lead us** to such settings?

# %% [markdown] slideshow={"slide_type": "fragment"}
# 3. Did the forecast **come true**?

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The first is reproduction. The second is what matters on a new series. The third can seldom be asked, but this paper forecast 2020 to 2023. Credit the authors: we can ask only because they print their data and settings.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The rivals are GM(1,1), FGM and four more
#
# | Name | What it fits |
# |---|---|
# | ECM | a straight line to $\ln x(k)$ |
# | PR | a polynomial to $x(k)$ |
# | GMP | $dX/dt + aX = b_0 + b_1 t + b_2 t^2$ |
# | OGM | GM(1,1), optimised |

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Exponential curve, polynomial regression, grey polynomial, optimised grey model. For OGM the paper cites an article that we have not seen, so ours is a stand-in. Nobody needs to remember the initials.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The paper's own curve reproduces
#
# Our curves for China against its Table 4, in units of 10,000 people.

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
printed = gl.published("liu2022_table4")
for name, model in models.items():
    ours = model.fit(aged.loc[:2016]).path(15)
    print(f"{name:8} largest gap {abs(ours - printed[name]).max():7.2f}")

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Fifteen values a column. Four columns match to the last digit, and CFODGMW is one. FGM's order is not printed: we recovered it by matching the curve. A gap is a clue.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: how does one exponential grow?
#
# OGM is one exponential. Its growth, in per cent a year, should be:
#
# - **A.** Rising steadily
# - **B.** Falling towards zero
# - **C.** Level

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** A quick show of hands. The answer gives us a test that needs no formula for OGM.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Look at the shape of a gap

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
china.columns(models)

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Start on GM11: the crosses lie on our line, and growth is level. Choose OGM, and let the room find the odd year. Then PR: its crosses echo the black dots a year late. End on CFODGMW.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: level, so the printed OGM skips a year
#
# It grows by 3.92% a year, but by 7.99% in 2017.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The printed PR is the previous value plus the previous increase.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Neither changes the winner.** CFODGMW misses by 0.42%, and the best of our six rivals by 1.96%.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Two years' growth in one. The printed GMP we cannot explain. Always ask whether a slip matters to the conclusion. These do not.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Fix the rule before you look
#
# We run the whales with nine seeds, and get nine forecasts. Which is ours?

# %% [markdown] slideshow={"slide_type": "fragment"}
# The best forecast? That uses the held-out years.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The median? That also counts searches that stopped short.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **The closest fit.** It is the method's own rule.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** This is the second question. Take suggestions before each line. The tuner sees only the years to 2016. A careless rule can be unfair in either direction.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: on China, a closer fit forecasts…
#
# Twelve years, and nine runs from the loosest fit to the closest.
#
# - **A.** Better
# - **B.** Worse
# - **C.** About the same

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Vote. After the lecture on tuning, expect many to say B.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## China, from the loosest fit to the closest

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
china.searches(runs["China"], aged)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Drag one run at a time. On the left are the yearly errors, with the held-out years shaded. On the right each run leaves a dot. Watch the drop at run 6.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A: on China, better tuning supports the paper
#
# | | Fitted | Held out |
# |---|---|---|
# | Printed setting | 0.49% | 0.42% |
# | Our closest fit | 0.24% | 0.3% |
# | Five looser runs | about 0.3% | 1.7% to 2.4% |

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The printed setting is not the minimum of the fitted error. But searching harder does the paper no harm. Reporting only the median run would have misjudged it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: and with seven years of Guangxi?
#
# The same model and the same nine seeds. A closer fit forecasts…
#
# - **A.** Better
# - **B.** Worse
# - **C.** About the same

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Vote again. Ask anyone who changes sides to say why.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Guangxi, from the loosest fit to the closest

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
china.searches(runs["Guangxi"], regions["Guangxi"])

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Point out the new scales. Up to 2016 the curves can hardly be told apart. The dotted line is drift, and only run 2 gets under it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: six free numbers for five observations
#
# Three coefficients and three hyperparameters.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Seven observations, of which the model copies two.

# %% [markdown] slideshow={"slide_type": "fragment"}
# China had ten to match. Guangxi has five.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** This is overfitting. Tuning on two validation years is no cure: it helps a little in two regions, and in Guangxi the run that it picks misses by 99%.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Our tuning comes last in four regions of five

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
china.contests(runs)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Be careful what this shows. Settings exist that give each region's printed errors, so they are not impossible. But minimising the fitted error did not lead us to them. The paper gives no bounds or seed.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The forecast came true, roughly
#
# It missed by 2.2%. Repeating the last increase missed by 2.4%.

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
china.outturn(recipe, last_increase)


# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** The third question. The paper shows only a figure, so we follow its recipe. GM(1,1) missed by 5.3%. On the right, the real increases shrink while the model's grow. The 2020 value is a census, so part of its jump may be measurement. We chose the yardstick with hindsight.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Metabolism: new in, old out
#
# 8, 12, 18, 27 gives 39.19. Then fit 12, 18, 27, 39.19, and so on.

# %% jupyterlab-deck={"layer": "slide"}
def metabolise(model, x, window, h):
    values = list(x)
    for _ in range(h):
        fit = model.fit(values[-window:])
        values.append(fit.ahead(1)[0])
    return np.array(values[-h:])


# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** For that forecast the authors dropped their three oldest years, and credit this idea. The full version treats each forecast as an observation, and slides the window on. It is `gl.Rolling`.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what does metabolism add?
#
# On China, it changes the forecast mainly because:
#
# - **A.** It feeds forecasts back in
# - **B.** It drops old years
# - **C.** Both, about equally

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Vote. The read-out on the next slide separates the two effects.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Shorten the window

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
china.window(metabolise)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Drag the window from 15 to 4, and read both numbers as you go. Then move h: by 2023 the window holds one observation and three guesses.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: it works by forgetting
#
# | Forecast for 2023 | With feedback | Without |
# |---|---|---|
# | Window of 15 | 20,484 | 20,295 |
# | Window of 4 | 21,751 | 21,750 |

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The rows differ far more than the columns. A forecast holds no information that the model did not already have.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Tuning held on twelve years, and failed on seven
#
# - The arithmetic mostly reproduces.
# - On China, better tuning supports the paper.
# - On seven points, tuning overfits.
# - The real forecast was about 2% off.
#
# Next: [sheet 10](../exercises/10_china.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Return to the opening question. Before you use this model, count your observations. The sheet has a contest to run and a report to judge.
