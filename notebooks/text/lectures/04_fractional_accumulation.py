# %% [markdown] slideshow={"slide_type": "slide"}
# # Fractional accumulation
#
# What does it mean to add the data up 1.06 times?

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.pictures import fractional
from greylab.show import lecture

lecture()
china = gl.load("china")["aged_65_plus"]
sixties = gl.load("shanghai_ages")["aged_60_69"]

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Recall the five steps of GM(1,1). Today we change only the first and the last. By the end the room can accumulate to any order, and knows why the best order is not to be trusted blindly.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The same equation, and a much smaller miss

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
fractional.puzzle(china, gl.published("liu2022_table4"))

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# GM(1,1) adds China's data up once. **FGM** adds them up 1.06 times.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Two columns of Liu et al.'s Table 4, fitted up to 2016. Point at the grey U: growth sped up, and one exponential cannot follow. Both models have two coefficients. Ask what "1.06 times" could mean, and leave it open.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Follow a single 1, and you see the weights
#
# | Years later, $j$ | 0 | 1 | 2 | 3 |
# |---|---|---|---|---|
# | Added up once | 1 | 1 | 1 | 1 |
# | Twice | 1 | 2 | 3 | 4 |
# | Three times | 1 | 3 | 6 | 10 |

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$X(k) = w(0)\,x(k) + w(1)\,x(k-1) + \dots + w(k-1)\,x(1)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# To define an **order** $r$, we need only its weights.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Start from 1, 0, 0, 0. Each row is the running total of the one above: have the room call out the next. A weight says how much of an observation is present j years later. Contributions add, which gives the formula.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Half, done twice, must make one
#
# Take $w(0) = 1$. The second pass must give 1, 1, 1, …

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$w(1) + w(1) = 1 \quad\Rightarrow\quad w(1) = 1/2$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$w(2) + w(1)^2 + w(2) = 1 \quad\Rightarrow\quad w(2) = 3/8$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$w(3) + 2\,w(1)\,w(2) + w(3) = 1 \quad\Rightarrow\quad w(3) = 5/16$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** The first pass turns a single 1 into the weights themselves. The second applies the formula to those. Do the first line, and give the room a minute for the second before you show it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Each value leaves a fading copy

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
fractional.halves()


# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Two passes give 16, 40, 60, 92: the running total.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Follow the light blue 16 on the left: then 8, 6 and 5. The piles on the left are the input on the right. Have the room check the right-hand totals against 16, 24, 20, 32.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Accumulating is multiplying
#
# $$(16 + 24y + 20y^2 + \dots)(1 + \tfrac12 y + \tfrac38 y^2 + \dots)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$= 16 + (24 + 8)\,y + (20 + 12 + 6)\,y^2 + \dots$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# One accumulation multiplies by $1 + y + y^2 + \dots = (1-y)^{-1}$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# So $r$ of them multiply by $(1-y)^{-r}$, for **any** real $r$.

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** The letter y is only a placeholder, whose power records the year. The brackets in the second line are the piles of the last slide. The series of weights is called a generating function.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Taylor's series gives every weight
#
# $$(1-y)^{-r} = 1 + \frac{r}{1}\,y + \frac{r(r+1)}{1 \cdot 2}\,y^2 + \dots$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$w(0) = 1, \qquad w(j) = w(j-1)\,\frac{r+j-1}{j}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Exponents add, so **orders add**, and order $-r$ restores order $r$.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Each weight has one more factor above and one more below. Check r = ½ against the weights found by hand, and r = −1, which gives differences. Papers write the same numbers with gamma functions.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The code is the two formulas

# %% jupyterlab-deck={"layer": "slide"}
def accumulate(x, r):
    w, X = np.ones(len(x)), np.zeros(len(x))
    for j in range(1, len(x)):
        w[j] = w[j - 1] * (r + j - 1) / j
    for k in range(len(x)):
        for j in range(k + 1):
            X[k] += w[j] * x[k - j]
    return X


half = accumulate([16, 24, 20, 32], 0.5)
print(half, accumulate(half, 0.5), accumulate(half, -0.5))

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** One loop makes the weights, and the other piles up the copies. The output shows half, half again, and the data restored by the same function.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what does an order above 1 do to old values?
#
# - **A.** It forgets them at once
# - **B.** It lets them fade
# - **C.** It keeps them unchanged
# - **D.** It makes them grow

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. Each option is right for some order: ask which.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move $r$, and follow the light blue blocks

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
fractional.memory()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Drag to 0, where each pile is just its own value. Then to 1, where the blocks keep their height. Then to the top.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## D: the order is a memory
#
# | Order | An old value |
# |---|---|
# | $r = 0$ | is forgotten at once |
# | $0 < r < 1$ | fades: "priority to new information" |
# | $r = 1$ | stays for ever |
# | $r > 1$ | grows |

# %% [markdown] slideshow={"slide_type": "fragment"}
# The factor $(r+j-1)/j$ is below 1 exactly when $r < 1$.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The phrase in quotation marks is the papers' argument for low orders. We shall test it twice.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## FGM is GM(1,1) with one trap
#
# Accumulate to order $r$. Fit. Solve. Restore with order $-r$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$X(k) - X(k-1) = -a\,z(k) + b$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# The left side is $x(k)$ **only at order 1**.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Least squares finds $a$ and $b$. We must choose $r$: a **hyperparameter**.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The background value and the time response are unchanged. Writing x(k) on the left is the classic bug, and a test at order 1 cannot catch it. We choose r by the lowest fitted MAPE, called the loss.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: how well does $r = 0.5$ fit China?
#
# It gives priority to new information. Compared with GM(1,1), its error is:
#
# - **A.** About half
# - **B.** About the same
# - **C.** About five times as large

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. The phrase makes A tempting.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Walk along $r$, and watch the errors

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
fractional.choose(china)

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Go right first: the U flattens just above 1, and then turns over. Go left to 0.5 and read the fitted error. Ask whether to go on. Then go all the way to 0.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: a ridge between two narrow valleys

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
fractional.valleys(china.loc[:2016])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Fitted MAPE: 0.37% at $r = 0.006$, and 0.31% at $r = 1.048$.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** At 0.5 it is 3.53%. A grid search in steps of 0.1 would jump over the best order. The order that matches Liu et al.'s column, 1.06, lies in the right-hand valley.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Between the valleys, even a constant goes wrong

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
fractional.bend()

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# The total grows like $k^r$, without limit. The exponential has a ceiling.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** FGM at order ½, on twelve values of 100, forecasts decline. A population is roughly a constant, so only orders near 0 and 1 work. At 1 the model is one exponential, and at 0 an exponential plus a constant. A small step adds a small bend: at the best order, China's fitted growth doubles from 2.1% to 4.2%.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: at $r = 0$, which years move the forecast most?
#
# The weights give the old years nothing. Raise one year by 1%, and refit.
#
# - **A.** The last two
# - **B.** The last and the first
# - **C.** The two in the middle
# - **D.** All alike

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. Remind the room that least squares and restoring stand between the weights and the forecast.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lower $r$, and compare the two panels

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
fractional.influence(china)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** At r = 1 the weights are equal, yet late years already pull hardest, and 2005 not at all. Drag slowly to 0.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: a weight is not an influence
#
# The curve starts from the **first** year, so that year matters.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Raising any middle year **lowers** the forecast.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A 1% error in the **last** year becomes 2.5% in the forecast.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Priority to new information is priority to new noise.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** At order 0 we fit the yearly rises. A higher middle year makes its own rise larger and the next one smaller, so growth seems to be speeding up less.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where it fails: one fit, two futures

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
fractional.futures(sixties, [0.086, 0.964])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# Fitted MAPE: 0.76% and 0.72%. In 2030: 2.4 million people apart.

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Shanghai's people in their sixties, chosen to make the point. The search prefers the blue order, which does worse on the held-out years. Revise the data by half a per cent, and the choice flips in 17 trials of 40. Ask what to report. Both, and note that the truth lay below both.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Plot the loss before you trust its minimum
#
# - An order is a set of weights, and orders add.
# - FGM lets the growth rate change.
# - Two valleys can fit alike and forecast differently. Report both.
#
# Do [sheet 04](../exercises/04_fractional_accumulation.ipynb). Read [chapter 04](../04_fractional_accumulation.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The sheet has the bug from the FGM slide, and an order that a paper left out. The data are from Liu, Zhu and Zou (2022) and Guo et al. (2023); the chapter gives the sources in full.
