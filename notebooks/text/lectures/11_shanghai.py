# %% [markdown] slideshow={"slide_type": "slide"}
# # Shanghai in 2030
#
# Will the number of very old people stop growing?
#
# And why do the districts not add up to the city?

# %% slideshow={"slide_type": "skip"}
import numpy as np
import pandas as pd

import greylab as gl
from greylab.pictures import shanghai
from greylab.show import lecture

lecture()
elderly, ages = gl.load("shanghai_elderly"), gl.load("shanghai_ages")


def two_stages(x):
    r = gl.Tuned(gl.FGM, bounds={"r": (0, 1)}).fit(x).params["r"]
    return gl.Tuned(gl.GTFGM, "grid", loss="mae", fixed={"r": r}).fit(x)


parts = pd.DataFrame({name: two_stages(x).forecast(10) for name, x in elderly.items()})
city = pd.DataFrame({name: two_stages(x).forecast(10) for name, x in ages.items()})

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Two puzzles from Guo et al. (2023), about twenty minutes each. The first comes back at the very end. Every number is in units of 10,000 people.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The over-80s have almost stopped growing

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
shanghai.levelling_off()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** For 2030, GM(1,1) says 128 and the paper says 87. One exponential cannot level off. Ask which they would plan for, and remember the count.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Let the growth rate fall in a straight line
#
# $$\frac{1}{x}\frac{dx}{dt} = -a + b\,x$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Growth stops at the **ceiling** $K = a/b$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Integrate over a year, and use least squares:
#
# $$x(k) - x(k-1) = -a\,z(k) + b\,z(k)^2$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** This is the Verhulst equation, with a and b both negative. We do not accumulate, since the data already make an S. So z is the mean of two neighbouring observations.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Upside down, it is GM(1,1)'s equation
#
# $$\frac{d}{dt}\left(\frac1x\right) = -\frac{1}{x^2}\frac{dx}{dt}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$= -\frac{b\,x^2 - a\,x}{x^2} = a\left(\frac1x\right) - b$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\frac{1}{\hat x(k+1)} = \left(\frac{1}{x(1)} - \frac{b}{a}\right) e^{ak} + \frac{b}{a}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** The chain rule, then substitute. The room should recognise the whitening equation, with both signs changed. Borrow its time response. The exponential dies away, and leaves the ceiling.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: is the ceiling real?
#
# With the data to 2020 it is 90. With the data to 2014 it was about:
#
# - **A.** 75
# - **B.** 90
# - **C.** 110
# - **D.** 280

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** A real ceiling should not depend on when you look. Vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Cut the data back, and watch the crossing

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
shanghai.ceiling()

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** On the left is growth against size, and the ceiling is where the line meets zero. Step back a year at a time. Stop at 2016, at 2014 and at 2013, where the line rises.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## D: a ceiling shows only when you are nearly there
#
# | Data to | 2011 | 2013 | 2014 | 2016 | 2020 |
# |---|---|---|---|---|---|
# | Ceiling | 98 | none | 282 | 109 | 90 |

# %% [markdown] slideshow={"slide_type": "fragment"}
# A nearly level line crosses zero almost anywhere.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Nor can the curve tell a ceiling from a pause. Hold that thought.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One power joins it to GM(1,1): NGBM
#
# $$\frac{dX}{dt} + aX = b\,X^\nu$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $\nu = 0$ is GM(1,1). $\nu = 2$ is Verhulst on the running total.

# %% [markdown] slideshow={"slide_type": "fragment"}
# For any $\nu \ne 1$, $X^{1-\nu}$ obeys the whitening equation.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The nonlinear grey Bernoulli model. It is the same trick as before. The chapter has a slider for the power, and the sheet asks them to write it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## On 37 series, GT-FGM beats the paper's rivals
#
# | Model | Mean held-out MAPE |
# |---|---|
# | GT-FGM | 2.3% |
# | GM(1,1) | 3.6% |
# | FGM | 3.7% |
# | Logistic | 4.0% |
# | Verhulst | 6.2% |
# | SES | 6.5% |

# %% [markdown] slideshow={"slide_type": "fragment"}
# Drift, which it did not try, has 2.2%.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Fitted to 2016, with four years held out. The paper tabulates three series, and its claim survives on all 37 taken together. NGBM has 3.8%. The districts move together, and some held-out values look interpolated.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The city says 690, and its districts 739

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
shanghai.two_answers()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The second puzzle. The same model and the same people, yet nearly half a million exist in only one answer. It is no slip. The recipe of the paper's worked example reproduces 33 of its 37 forecasts, and both of these numbers.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what shape will Baoshan get?
#
# In Putuo and Baoshan, the yearly rise has passed its peak. Putuo's forecast rises steadily. Baoshan's will:
#
# - **A.** Level off
# - **B.** Rise steadily too
# - **C.** Speed up

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Each district's order r is chosen by its own fitted error. Vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Each district gets its own order

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
shanghai.district(two_stages)


# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Look at Putuo's yearly rises, on the right. Then choose Baoshan: similar dots, and another future. Try a district that the room names. The crosses are the paper's values.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: choosing $r$ chooses the shape of the future
#
# Half of the districts get $r$ near 1, and compound. The city gets 0.07.
#
# | 2030 | Aged 60+ |
# |---|---|
# | The city | 690 |
# | Districts, each with its $r$ | 739 |
# | Districts, with the city's $r$ | 692 |

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The last row is the experiment that finds the cause. A linear method, such as drift, would leave no gap at all.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Close the gap as cheaply as possible
#
# The moves must add up to the gap $g$. Minimise $\sum \text{move}_i^2 / V_i$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# At the minimum, $\text{move}_i / V_i$ is the same for all.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\text{move}_i = g\,\frac{V_i}{V_0 + V_1 + V_2 + \dots}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Each forecast gives way in proportion to its variance.**

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** V is the variance of a forecast's error, and number 0 is the whole. If one ratio were larger, shifting some burden away from it would lower the sum. This is reconciliation.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Reconciliation takes three lines

# %% jupyterlab-deck={"layer": "slide"}
def reconcile(parts, whole, V_parts, V_whole):
    g = parts.sum() - whole
    V_sum = V_parts.sum() + V_whole
    return parts - g * V_parts / V_sum, whole + g * V_whole / V_sum


print(*reconcile(np.array([30, 90]), 100, np.array([1, 3]), 1))

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Check it aloud. The gap is 20, and the variances add up to 5. So the moves are 4, 12 and 4.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what if we trust the city completely?
#
# Set its variance to 0. The reconciled total for 2030 is:
#
# - **A.** 690, the city's
# - **B.** 715, halfway
# - **C.** 739, the districts'

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Let them read it off the formula before they vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move the city's variance

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
shanghai.give_way(reconcile, parts, city["aged_60_plus"])

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** The slider is the city's variance, as a multiple of the districts' variances added up. Go to 10, to 1 and to 0. Each stem is a district's cut. At 0, switch to equal variances, and read what the smallest district loses.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A: the districts make the whole move
#
# That is **top-down**. Trusting the districts is **bottom-up**.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Either way the numbers agree. They can still all be wrong:
#
# | 2020, forecast in 2016 | Aged 60+ |
# |---|---|
# | The city | 548 |
# | The districts | 549 |
# | What happened | 533 |

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Both missed the slowdown. Reconciliation cannot touch an error that all share.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The recipe fails on the 70 to 79 band

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
shanghai.bands(city)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Our forecast goes on to 1,061, more than everyone over 60. A fast exponential fits the U, and keeps going. The absurdity is ours: the paper prints 270. Reconciling would cut all three bands by 55%, and hide it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: where did the rise after 2015 show first?
#
# - **A.** In the same band's earlier years
# - **B.** In the 60 to 69 band, ten years before
# - **C.** In the over-80s, ten years before
# - **D.** Nowhere

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Ask what we know about people that the model does not.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Let the younger band grow older

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
shanghai.cohort()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Drag the years to 10. Each grey line follows one cohort. Then lower the share to 0.91, for those who die or leave. The rest of the green curve is a forecast, and ends at 273.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: a cohort sees turns that no curve can
#
# | 70 to 79, from 2016 | Held-out MAPE |
# |---|---|
# | Cohort | 0.6% |
# | Drift | 17.8% |
# | GT-FGM | 17.9% |

# %% [markdown] slideshow={"slide_type": "fragment"}
# For the over-80s, cohorts give 117 in 2030. The ceiling was 90.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Return to the first vote. The over-80s paused because the band below had been shrinking ten years earlier. It has since grown by half. The 117 assumes that the share surviving stays as it is.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A curve knows only its own past
#
# - A ceiling may be a pause.
# - Reconciliation buys consistency, and not necessarily accuracy.
# - Look at every forecast, and use what you know.
#
# Next: [sheet 11](../exercises/11_shanghai.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The chapter also has the paper's map of the districts. On the sheet they write NGBM and mend a reconciliation.
