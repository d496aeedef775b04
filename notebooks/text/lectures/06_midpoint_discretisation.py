# %% [markdown] slideshow={"slide_type": "slide"}
# # Midpoint discretisation
#
# Why would a model have China ageing faster in even years?

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.pictures import midpoint, recursions
from greylab.show import lecture

lecture()
china = gl.load("china")["aged_65_plus"]
anhui = gl.load("regions")["Anhui"].loc[:2016]

# %% [markdown] slideshow={"slide_type": "notes"}
# **½ min.** The lecture has two halves, like the chapter. First a rule that needs no differential equation, and then the version that Liu et al. use.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The published model speeds up, and zig-zags

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
midpoint.puzzle(china, gl.published("liu2022_table4")["CFODGMW"])

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# The data speed up too. They have no such rhythm.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** On the left the fit looks perfect. On the right are the yearly rises. They nearly triple while the population grows by about half, which no single exponential can do. So there are two things to explain: the speeding up, and the zig-zag.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## DGM fits the rule, and skips the integral
#
# Under steady growth, each total is a straight-line function of the last:
#
# $$X(k+1) = \beta_1 X(k) + \beta_2$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# The values 8, 12, 18, 27 have the totals 8, 20, 38, 65:
#
# $$20 = 8\beta_1 + \beta_2, \qquad 38 = 20\beta_1 + \beta_2$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\beta_1 = 1.5, \qquad \beta_2 = 8$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** This is the law of the first lecture. Let the room solve the pair, and check it on 65. The name is the discrete grey model.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## To forecast, apply the rule again

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
recursions.staircase()


# %% [markdown] jupyterlab-deck={"layer": "slide"}
# DGM gives 40.5, which is exact. GM(1,1) gave 39.19.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Up to the rule, across to the dotted line, and up again: a recursion. Each climb is a restored value. DGM is unbiased because it forecasts with the very equation that it estimated.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## DGM is one regression and one loop

# %% jupyterlab-deck={"layer": "slide"}
def dgm(x, length):
    X = np.cumsum(x)
    B = np.column_stack([X[:-1], np.ones(len(x) - 1)])
    beta1, beta2 = np.linalg.lstsq(B, X[1:])[0]
    X_hat = [x[0]]
    while len(X_hat) < length:
        X_hat.append(beta1 * X_hat[-1] + beta2)
    return np.diff(X_hat, prepend=0)


print(dgm([8, 12, 18, 27], 6).round(2))

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Accumulate, fit, recurse, restore. It is still one exponential, and on China it misses the held-out years by 3.90%. But it is easy to add a column.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A term in time lets the growth rate change
#
# Let $x + c$ grow steadily. Its total is $X(k) + ck$, so $k$ enters the rule:

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$X(k+1) = \beta_1 X(k) + \beta_2\,k + \beta_3$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# This is **NDGM**. China's held-out error falls from 3.90% to 1.30%.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Why stop at the first power?
#
# $$X(k+1) = \beta_1 X(k) + \beta_2\,k^\alpha + \beta_3$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** NDGM is DGM with a shift that least squares chooses: an exponential plus a constant. The time power α is a hyperparameter. At 0 we have DGM, and at 1 NDGM.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what if $k^\alpha$ has the shape of $X(k)$?
#
# Both are columns of the same regression.
#
# - **A.** The fit is at its best
# - **B.** The forecast lurches
# - **C.** Nothing special happens

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. A sounds reasonable: the time term then matches the data.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move α until the line meets the squares

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
recursions.time_power(china)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** First drag to 5: the time term sleeps, and wakes at the end. Then come back to 1.1, click the handle, and step to 1.3 with the arrow keys. Have the room watch the dashed line.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: collinear columns make a cliff

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
recursions.lurch(china)

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# From α = 1.12 to 1.21, the held-out error goes from 0.76% to 5.23%.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Least squares cannot tell two columns of one shape apart, so tiny differences decide. Note also that the best forecast, near α = 4, is not where the fit is best. That explains the speeding up. Nothing so far has zig-zagged.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Liu et al. start from a derivative
#
# $$\frac{dX}{dt} + aX = b_1 t^\alpha + b_0$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# The **forward** slope gives the rule that we have just used:
#
# $$\frac{X(t+\Delta t) - X(t)}{\Delta t}$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# They choose the **midpoint** slope, or central difference:
#
# $$\frac{X(t+\Delta t) - X(t-\Delta t)}{2\,\Delta t}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** For most α the equation has no elementary solution, so they discretise it. Try both slopes on t² at t = 3, with the values 4, 9 and 16. Forward gives 7, and the midpoint gives the true 6.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: halve the step. What happens to the errors?
#
# - **A.** Both halve
# - **B.** Both fall to a quarter
# - **C.** Forward halves, and midpoint falls to a quarter

# %% [markdown] slideshow={"slide_type": "notes"}
# **½ min.** Take a quick vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Set Δt to 0.2, and then to 0.1

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
midpoint.chords()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The blue chord is nearly parallel to the true slope even with a long step. The forward and backward errors have opposite signs. Read out the errors at both steps.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: the midpoint cancels the first error
#
# $$\text{forward} = X' + \tfrac12 \Delta t\,X'' + \dots$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\text{backward} = X' - \tfrac12 \Delta t\,X'' + \dots$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\text{their mean} = X' + \tfrac16 \Delta t^2 X''' + \dots$$

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** All three come from Taylor's series. The forward error went from 10.70% to 5.17%, and the midpoint error from 0.67% to 0.17%. Liu et al. are right that it is the better slope.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## ODGM leapfrogs from two copied values
#
# $$\frac{X(k+1) - X(k-1)}{2} + aX(k) = b_1 k^\alpha + b_0$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$X(k+1) = X(k-1) + \mu_1 X(k) + \mu_2\,k^\alpha + \mu_3$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Each total is built on the one **two** years before.

# %% [markdown] slideshow={"slide_type": "fragment"}
# So we must copy both $X(1)$ and $X(2)$ from the data.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Put the midpoint slope in with a step of one year, multiply by 2, and rename: μ₁ is −2a. The name is the optimised discrete grey model. Like DGM, it is exact on an exponential.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The equation can barely see a zig-zag

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
midpoint.neighbours()

# %% [markdown] jupyterlab-deck={"layer": "slide"}
# What it fits is $X(k+1) - X(k-1) = x(k) + x(k+1)$.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Add 100 to the even years, and take 100 from the odd ones. The sums of neighbours do not change, so nothing much pushes a zig-zag back.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The recursion has a second root
#
# The gap between two runs from different starts obeys
#
# $$g(k+1) = g(k-1) + \mu_1\,g(k)$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Try $g(k) = \xi^k$:
#
# $$\xi^2 = 1 + \mu_1 \xi \quad\Rightarrow\quad \xi_1\,\xi_2 = -1$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $\xi_1$ is the growth. $\xi_2$ is negative: the **parasitic root**.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Subtract one run from the other, and the time term and the constant cancel. The product of the roots is the constant term of the quadratic. Powers of a negative number change sign every year. The differential equation has nothing like it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what if the series is shrinking?
#
# Then $\mu_1$ is negative. The zig-zag:
#
# - **A.** Grows
# - **B.** Keeps its size
# - **C.** Fades with the series

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Take a vote. The last slide holds the answer.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Nudge the start, and move μ₁

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
midpoint.nudge()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** It opens at China's value, where the zig-zag takes 21 years to halve. Drag to 0, and then below.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A: when the trend shrinks, the zig-zag grows
#
# $$\xi_2 = -1/\xi_1$$
#
# | The series | The zig-zag |
# |---|---|
# | grows fast | fades fast |
# | grows slowly | fades slowly |
# | falls | grows |

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** Populations grow slowly or fall, so they are the bad case. But who gives the nudge on real data?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: what would calm Anhui's zig-zag?
#
# ODGM zig-zags badly on 609, 681, 723, 738, 712, 721, 743.
#
# The first rise is unusually large.
#
# - **A.** Raising the first value
# - **B.** Lowering the second
# - **C.** Raising the second

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** A series chosen to make the point. A and B both shrink the first rise. Take a vote.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move the first two observations

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
midpoint.start(anhui)

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Move 2010: no later value changes. Lower 2011: it gets worse. Raise 2011 by about 45: the zig-zag vanishes. DGM has one root, and stays smooth throughout.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: the nudge is $x(2)$ lying off the trend
#
# ODGM copies $x(2)$, and gets the sums of neighbours about right.

# %% [markdown] slideshow={"slide_type": "fragment"}
# If 2011 is too low, 2012 must be too high, 2013 too low, …

# %% [markdown] slideshow={"slide_type": "fragment"}
# One unusual value shakes every forecast.

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The first value only lifts every total by the same amount, and the constant absorbs that. The size of the first rise has nothing to do with it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where it fails: a better slope, a worse forecast
#
# | China, held-out MAPE | Forward | Midpoint |
# |---|---|---|
# | α = 0 | 3.90% | 4.24% |
# | α = 1 | 1.30% | 1.60% |
# | α = 3.5 | 0.56% | 0.97% |

# %% [markdown] slideshow={"slide_type": "fragment"}
# The time term helps. A recursion does not need the true slope.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The forward formula's error goes into β₁, and comes out again when we forecast with the same equation. Be fair: this is one series, and the paper's full model has one more ingredient, with which it scores 0.42%. To compare fitted errors, leave out both of ODGM's copied points.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Time gives the bend, and the midpoint the zig-zag
#
# - **DGM** forecasts with the rule that it fits.
# - $k^\alpha$ bends it. Beware collinear columns.
# - **ODGM** has a parasitic root, $-1/\xi_1$.
#
# Do [sheet 06](../exercises/06_midpoint_discretisation.ipynb). Read [chapter 06](../06_midpoint_discretisation.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** On the sheet they meet a falling district whose forecast promises a rebound. The missing ingredient is next time's subject. ODGM and the data are from Liu, Zhu and Zou (2022); the chapter gives the sources in full.
