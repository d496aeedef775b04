# %% [markdown]
# # 06 · Midpoint discretisation
#
# So far we have changed how the data are added up. This chapter changes the equation, and takes two sittings. Part 1 replaces it with a simple rule, and lets time into the rule. Part 2 builds Liu et al.'s version, and explains why it zig-zags.

# %% [markdown]
# ## Part 1 · A rule for the next total
#
# Here is GM(1,1) on China's population aged 65 or over, fitted up to 2016. On the right we subtract each year from the next.

# %%
import numpy as np

import greylab as gl
from greylab.pictures import midpoint, recursions

china = gl.load("china")["aged_65_plus"]
seen, held_out = china.loc[:2016].to_numpy(), china.loc[2017:].to_numpy()
recursions.rises(china, gl.GM11().fit(seen).path(15))

# %% [markdown]
# The first three rises average 300, and the last three 867. They have nearly tripled, while between those two stretches the population itself grew by little more than half. GM(1,1) cannot say that. The rises of an exponential grow at the same rate as the exponential itself, here 3.8% a year.
#
# How can the rises have a rate of their own? By the end of this part you will have written two models that need no differential equation. You will know what the slider α does, and why one stretch of it is dangerous.

# %% [markdown]
# ### Skip the integral: DGM
#
# GM(1,1) goes from yearly data to a differential equation and back, and the trapezium on the way gives it a bias. But chapter 01 gave us an exact law for a series that grows by the factor $q$, namely $x(k+1) = (q-1)\,X(k) + x(1)$. Add $X(k)$ to both sides, and it gives the next total: $X(k+1) = q\,X(k) + x(1)$. Why not fit a law of that form?
#
# $$X(k+1) = \beta_1 X(k) + \beta_2, \qquad k = 1, \dots, n-1.$$
#
# This is the **discrete grey model**, DGM. Take 8, 12, 18, 27 again, with totals 8, 20, 38, 65:
#
# $$20 = 8\beta_1 + \beta_2, \qquad 38 = 20\beta_1 + \beta_2, \qquad 65 = 38\beta_1 + \beta_2.$$
#
# The first two give $\beta_1 = 1.5$ and $\beta_2 = 8$, and the third agrees. There is no differential equation to solve: start at $\hat X(1) = x(1)$ and apply the rule again and again. A rule used like this is a **recursion**.

# %%
recursions.staircase()


# %% [markdown]
# Go up to the rule to find the next total, and across to the dotted line to make it the total so far. Each climb is a restored value. The last one reaches $1.5 \times 65 + 8 = 105.5$, so the forecast is 40.5.
#
# On real data the pairs do not lie on a line, and least squares finds the two coefficients. Each $k$ gives it one **row** to fit.

# %%
def dgm(x, length):
    X = np.cumsum(x)
    B = np.column_stack([X[:-1], np.ones(len(x) - 1)])
    beta1, beta2 = np.linalg.lstsq(B, X[1:])[0]
    X_hat = [x[0]]
    while len(X_hat) < length:
        X_hat.append(beta1 * X_hat[-1] + beta2)
    return np.diff(X_hat, prepend=0)


# %%
print("DGM:    ", dgm([8, 12, 18, 27], 7).round(3))
print("GM(1,1):", gl.GM11().fit([8, 12, 18, 27]).path(7).round(3))
print("same as greylab:", np.allclose(dgm(seen, 15), gl.DGM().fit(seen).path(15)))

# %% [markdown]
# DGM continues the 50% growth exactly. A model that is exact on the curve that it assumes is called **unbiased**. The reason is simple: DGM forecasts with the very equation that it estimated.
#
# But it is still one exponential, and at China's pace the bias was tiny. The held-out MAPE moves only from 3.92% to 3.90%. What we have gained is an equation that is easy to extend.

# %% [markdown]
# ### Let only a part grow
#
# A constant has no rises. So adding a constant to the data changes their growth rate, and leaves the rises alone. That is the shift of chapter 01: fit $x + c$, and subtract $c$ from the result.
#
# **Try this.** We need the rises to grow faster. Predict whether $c$ must be positive or negative. Then find the best fit.

# %%
recursions.shift(china, dgm)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# It must be negative. The orange line then marks a part that stands still, and the rest must grow faster to supply the same rises. The fitted MAPE is lowest at $c = -6{,}300$, where it has fallen from 0.69% to 0.39%.
#
# Do not read a meaning into the part that stands still. It is a way of bending the curve, not a group of people.
#
# </details>

# %% [markdown]
# Least squares can find a shift for us. Suppose that $x(k) + c$ grows by the factor $q$. Its running total is $X(k) + ck$, and that obeys the old law:
#
# $$X(k+1) + (k+1)\,c = q\,\bigl(X(k) + ck\bigr) + x(1) + c.$$
#
# Move $(k+1)\,c$ across, and a term in $k$ appears, with the coefficient $(q-1)\,c$:
#
# $$X(k+1) = \beta_1 X(k) + \beta_2\,k + \beta_3.$$
#
# This is **NDGM**, the non-homogeneous DGM. It is exact on an exponential plus a constant, and we can read both off its coefficients.

# %%
fit = gl.NDGM().fit(seen)
q = fit.params["beta1"]
c = fit.params["beta2"] / (q - 1)
print(f"q = {q:.3f}, c = {c:.0f}, held-out MAPE {gl.mape(held_out, fit.forecast(3)):.2f}%")
print("same as DGM with that shift:", np.allclose(fit.path(15), dgm(seen + c, 15) - c))


# %% [markdown]
# The rises grow by 8.1% a year, and the held-out error is a third of what it was. The shift is close to the one that you found. It differs a little because least squares minimises the squared misses of the rule, and you minimised the MAPE.

# %% [markdown]
# ### Any power of time
#
# Why stop at the first power of $k$? Give the rule a **time power** $\alpha$:
#
# $$X(k+1) = \beta_1 X(k) + \beta_2\,k^\alpha + \beta_3.$$
#
# Least squares cannot find $\alpha$, so it is a hyperparameter. The code is that of DGM with one more column.

# %%
def power_dgm(x, alpha, length):
    X, k = np.cumsum(x), np.arange(1, len(x))
    B = np.column_stack([X[:-1], k**alpha, np.ones(len(k))])
    beta1, beta2, beta3 = np.linalg.lstsq(B, X[1:])[0]
    X_hat = [x[0]]
    for k in range(1, length):
        X_hat.append(beta1 * X_hat[-1] + beta2 * k**alpha + beta3)
    return np.diff(X_hat, prepend=0)


# %%
print("α = 0 is DGM: ", np.allclose(power_dgm(seen, 0, 15), dgm(seen, 15)))
print("α = 1 is NDGM:", np.allclose(power_dgm(seen, 1, 15), gl.NDGM().fit(seen).path(15)))

# %% [markdown]
# One function holds both models. Look at how `k` counts in the loop. When it is 1, the list holds one total. So `X_hat[-1]` is always $\hat X(k)$, and the line appends $\hat X(k+1)$. The loop must count time just as the column did.
#
# Least squares mixes three columns: a constant, $X(k)$ and $k^\alpha$. The left panel below shows the shapes of the last two. The time term can supply whatever bend the running total lacks, and $\alpha$ says where that bend lies.
#
# **Try this.** Predict which years the time term will act on at α = 5, and what that will do to the forecast. Check. Then click the handle and step with the arrow keys from 1.1 to 1.3, and finally from 0.01 to 0.

# %%
recursions.time_power(china, power_dgm)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# A large α keeps the time term asleep in the early years and wakes it at the end, so the forecast climbs faster. The held-out error falls from 1.72% at α = 2 to 0.17% at α = 4, while the fitted error *rises* from 0.38% to 0.44%. The fitted years would not have led you to the better forecast.
#
# Near α = 1.2 the two columns lie on top of each other, and the forecast lurches. It jumps again between 0.01 and 0.
#
# </details>

# %% [markdown]
# ### Break it: two columns with one shape
#
# Both surprises stand out when we try every α in turn.

# %%
recursions.lurch(china, power_dgm)

# %% [markdown]
# **The lurch.** Over these years China's running total has almost exactly the shape of $k^{1.19}$, apart from a constant. Two columns with one shape are called **collinear**. The time term then offers no new bend, and the fitted error climbs back to that of DGM. Worse, least squares can hardly tell the two apart, so tiny differences decide how it shares the work between them. That matters beyond the data, where one grows like a power and the other like an exponential.
#
# As $\alpha$ goes from 1.12 to 1.21, $\beta_1$ swings from 1.13 to 0.94, and the held-out error from 0.76% to 5.23%. That 0.76% is luck, on the edge of a cliff.
#
# **The jump at 0.** Since $k^0 = 1$, the time column repeats the constant, and we are left with DGM. But for a small positive $\alpha$,
#
# $$k^\alpha = e^{\alpha \ln k} \approx 1 + \alpha \ln k.$$
#
# The constant column absorbs the 1, and least squares makes $\beta_2$ as large as it takes to undo the factor $\alpha$. So as $\alpha$ tends to 0 the model tends to one with a term in $\ln k$, and at 0 it loses that term.

# %% [markdown]
# ### Summary of part 1
#
# - **DGM** fits $X(k+1) = \beta_1 X(k) + \beta_2$, and forecasts with that same recursion. It is exact on an exponential.
# - **NDGM** adds a term in $k$. It is DGM with a shift that least squares chooses, and is exact on an exponential plus a constant.
# - The **time power** α says where the extra bend lies. The fitted years may say little about it.
# - The forecast is unstable where $k^\alpha$ and $X(k)$ are **collinear**, and jumps at α = 0.
#
# This is a good place to stop. Exercise 6.1 belongs to this part. When you come back, run the cells above before you go on.

# %% [markdown]
# ## Part 2 · The midpoint and its zig-zag
#
# Liu et al.'s model for China has a time power too. On the left are the values that they print, and on the right their yearly rises.

# %%
printed = gl.published("liu2022_table4")["CFODGMW"]
midpoint.puzzle(china, printed)

# %% [markdown]
# The model follows the speeding up. But it also has China ageing quickly in even years and slowly in odd ones, without a single exception. The data have no such rhythm, and neither had the models of part 1. Where does it come from?
#
# By the end of this part you will have built the equation behind it, and be able to tell from one coefficient whether the zig-zag will fade. We work on the plain running total $X$ throughout.

# %% [markdown]
# ### Three ways to measure a slope
#
# Liu et al. start from a whitening equation with a time power, called GM(1,1,$t^\alpha$):
#
# $$\frac{dX}{dt} + aX = b_1 t^\alpha + b_0.$$
#
# For most $\alpha$ its solution holds an integral with no elementary formula. (`gl.GMT` computes it numerically.) They turn the equation into a recursion instead, which is called **discretising** it. For that they need a stand-in for $dX/dt$. With values a step $\Delta t$ apart, we can look ahead, look back, or look both ways:
#
# $$\underbrace{\frac{X(t+\Delta t) - X(t)}{\Delta t}}_{\text{forward}} \qquad \underbrace{\frac{X(t) - X(t-\Delta t)}{\Delta t}}_{\text{backward}} \qquad \underbrace{\frac{X(t+\Delta t) - X(t-\Delta t)}{2\,\Delta t}}_{\text{midpoint}}$$
#
# These are **finite differences**. The paper's **midpoint formula** is usually called the **central difference**. Try them on $X = t^2$ at $t = 3$, where the true slope is 6. With $\Delta t = 1$ the values are 4, 9 and 16. Forward gives 7, backward gives 5, and the midpoint formula, which is their mean, gives 6.
#
# **Try this.** Below, $X = e^t$, whose slope at $t = 0$ is 1. Set Δt to 0.2 and read the errors. Predict all three at Δt = 0.1, then check.

# %%
midpoint.chords()


# %% [markdown]
# <details><summary>What you should see</summary>
#
# Halving Δt roughly halves the size of the forward error, from 10.70% to 5.17%, and the backward error likewise. The midpoint error falls to a quarter, from 0.67% to 0.17%.
#
# Yearly data fix the step at one year. What counts then is how much the curve bends in a year: for $e^{0.04t}$, one year is like Δt = 0.04 here. The errors are about 2% forward and 0.03% at the midpoint.
#
# </details>

# %% [markdown]
# Why is the midpoint so much closer? Write out Taylor's series, where the primes mark derivatives at $t$:
#
# $$X(t \pm \Delta t) = X(t) \pm \Delta t\,X' + \frac{\Delta t^2}{2} X'' \pm \frac{\Delta t^3}{6} X''' + \dots$$
#
# Subtract $X(t)$ and divide by $\pm\Delta t$. The forward slope is $X' + \Delta t\,X''/2 + \dots$, and the backward slope is $X' - \Delta t\,X''/2 + \dots$ In their mean these two errors cancel, leaving $X' + \Delta t^2 X'''/6 + \dots$

# %% [markdown]
# ### The midpoint model: ODGM
#
# Put the forward slope into the equation, with $\Delta t = 1$, and you get the rule of part 1, with $\beta_1 = 1 - a$. Liu et al. choose the more accurate slope:
#
# $$\frac{X(k+1) - X(k-1)}{2} + aX(k) = b_1 k^\alpha + b_0.$$
#
# Multiply by 2, and write $\mu_1 = -2a$, $\mu_2 = 2b_1$ and $\mu_3 = 2b_0$:
#
# $$X(k+1) - X(k-1) = \mu_1 X(k) + \mu_2\,k^\alpha + \mu_3, \qquad k = 2, \dots, n-1.$$
#
# They call this the optimised discrete grey model, **ODGM**. A row needs a neighbour on both sides, so $n$ points give $n - 2$ rows, and three coefficients need at least five points.
#
# To forecast, move $X(k-1)$ to the right. Each total is built on the one *two* years before, so numerical analysts call this the **leapfrog** method. It needs two values to start, and we copy $X(1)$ and $X(2)$ from the data.
#
# Try it by hand on five numbers that triple, leaving out the time term.
#
# | $k$ | 1 | 2 | 3 | 4 | 5 |
# |---|---|---|---|---|---|
# | $x(k)$ | 6 | 18 | 54 | 162 | 486 |
# | $X(k)$ | 6 | 24 | 78 | 240 | 726 |
# | $X(k+1) - X(k-1)$ | | 72 | 216 | 648 | |
#
# $$72 = 24\mu_1 + \mu_3, \qquad 216 = 78\mu_1 + \mu_3, \qquad 648 = 240\mu_1 + \mu_3.$$
#
# Subtracting the first from the second gives $144 = 54\mu_1$, so $\mu_1 = 8/3$ and $\mu_3 = 8$. The third agrees. The next total is $240 + \tfrac83 \times 726 + 8 = 2184$, which restores to 1458. That is three times 486, so ODGM is unbiased too.

# %% [markdown]
# ### Write it, then import it
#
# Over the rows $k = 2, \dots, n-1$, the totals $X(k-1)$, $X(k)$ and $X(k+1)$ are the slices `X[:-2]`, `X[1:-1]` and `X[2:]`.

# %%
def estimate(x, alpha):
    X, k = np.cumsum(x), np.arange(2, len(x))
    B = np.column_stack([X[1:-1], k**alpha, np.ones(len(k))])
    return np.linalg.lstsq(B, X[2:] - X[:-2])[0]


# %%
def odgm(x, alpha, length):
    mu1, mu2, mu3 = estimate(x, alpha)
    X_hat = [x[0], x[0] + x[1]]
    for k in range(2, length):
        X_hat.append(X_hat[-2] + mu1 * X_hat[-1] + mu2 * k**alpha + mu3)
    return np.diff(X_hat, prepend=0)


# %% [markdown]
# The list starts with two totals, so `k` starts at 2. That makes `X_hat[-1]` the total $\hat X(k)$, and `X_hat[-2]` the one before. The recursion feeds on its own values, and never looks at the data again.
#
# We test it on Liu et al.'s example $2 \cdot 3^k + 2$: an exponential plus a constant, which calls for $\alpha = 1$.

# %%
exact = 2 * 3 ** np.arange(1, 8) + 2
print("μ:    ", estimate(exact[:5], alpha=1).round(4))
print("model:", odgm(exact[:5], alpha=1, length=7).round().astype(int))
print("exact:", exact)

# %% [markdown]
# The coefficients are the paper's, $8/3$, $-16/3$ and 12, and the two unseen values are exact. Now for China, with α close to the paper's.

# %%
fit = gl.ODGM(alpha=3.5).fit(seen)
print("same as greylab:", np.allclose(odgm(seen, 3.5, 15), fit.path(15)))
print(f"μ1 = {fit.params['mu1']:.3f}")
print("rises:", np.diff(fit.path(15)).round().astype(int))

# %% [markdown]
# Since $\mu_1 = -2a$, it stands for growth of about 3.3% a year, and the time term adds the rest. And there is the zig-zag: large, small, large, small.

# %% [markdown]
# ### Break it: the second root
#
# The left side of ODGM, $X(k+1) - X(k-1)$, is $x(k) + x(k+1)$: the sum of two neighbouring years. Add 100 to every even year, take 100 from every odd one, and look at those sums.

# %%
midpoint.neighbours()


# %% [markdown]
# They have not changed. The equation can barely see a zig-zag, so it does little to remove one.
#
# To be exact, run the recursion twice from slightly different starts, and call the gap between the two runs $g(k)$. Subtract one run's equation from the other's. The time term and the constant cancel:
#
# $$g(k+1) = g(k-1) + \mu_1\,g(k).$$
#
# Try $g(k) = \xi^k$, and divide by $\xi^{k-1}$. That leaves $\xi^2 = 1 + \mu_1 \xi$, a quadratic with two **characteristic roots**:
#
# $$\xi_1, \xi_2 = \frac{\mu_1 \pm \sqrt{\mu_1^2 + 4}}{2}, \qquad \xi_1 \xi_2 = -1.$$
#
# Any two starting values can be matched by a mixture of $\xi_1^k$ and $\xi_2^k$, so every gap is such a mixture. The positive root is the growth factor that we wanted: in the example by hand it is 3. The other, $\xi_2 = -1/\xi_1$, is negative, so its powers change sign every year. The differential equation has nothing like it. It came in with the midpoint formula, and is called the **parasitic root**.
#
# Let us nudge the second starting total by 1 and leave the first alone, so that $g(1) = 0$ and $g(2) = 1$.

# %%
def gaps(mu1, length):
    g = [0, 1]
    while len(g) < length:
        g.append(g[-2] + mu1 * g[-1])
    return g


# %% [markdown]
# **Try this.** The left panel shows the powers of the two roots, and the right panel these gaps after restoring. The slider starts at China's $\mu_1$. How long does the zig-zag take to halve? Predict what happens for a shrinking series, where $\mu_1$ is negative.

# %%
midpoint.nudge(gaps)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $\mu_1 = 0.066$ the second root is −0.968. The zig-zag shrinks by about 3% a year, and takes 21 years to halve. At $\mu_1 = 0$ it lasts for ever. For negative $\mu_1$ the second root is the larger in size, and the zig-zag grows until it swamps the trend.
#
# So the midpoint recursion is calm when growth is fast, and shaky on slow or falling series, such as populations.
#
# </details>

# %% [markdown]
# ### Who gives the nudge?
#
# On real data there is always one. Here is Anhui up to 2016, a series that we chose to make the point. With α = 0 both models assume one exponential, and have two coefficients. DGM has a single root, $\beta_1$, and stays smooth.
#
# **Try this.** The rise from 2010 to 2011 is unusually large. Is it to blame? Predict whether the zig-zag will be calmed by raising 2010, by lowering 2011, or by neither.

# %%
anhui = gl.load("regions")["Anhui"].loc[:2016]
midpoint.start(anhui)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# By neither. Moving 2010 changes no later value at all: it lifts every total by the same amount, and $\mu_3$ absorbs that. Lowering 2011 makes things worse. The cure is to *raise* 2011 by about 45, although that makes the first rise larger still.
#
# The nudge is the distance of $x(2)$ from the trend of the later years. ODGM copies that value, and it gets the sums of neighbours about right. So if 2011 is too low, 2012 must be too high, 2013 too low, and so on.
#
# </details>

# %% [markdown]
# ### Is the better slope a better forecast?
#
# We can set forward against midpoint on China, with the same columns on each side.
#
# The fitted errors need care. `fit.mape` leaves out the first point only. That is Liu et al.'s rule, and it lets `greylab` reproduce the 0.4891% that they print for their model. But ODGM copies *two* points, so the rule hands it a free zero: at α = 3.5, `fit.mape` is 0.65%, while the years that it really fits give 0.72%. To be fair to both, we score them from the third point on.

# %%
for alpha in [0, 1, 3.5]:
    for name, model in [("forward", power_dgm), ("midpoint", odgm)]:
        path = model(seen, alpha, 15)
        fitted, missed = gl.mape(seen[2:], path[2:12]), gl.mape(held_out, path[12:])
        print(f"α = {alpha:3}, {name:8}: fitted {fitted:.2f}%, held out {missed:.2f}%")

# %% [markdown]
# The time term earns its place, and even without it both models beat drift, which misses by 4.68%. The midpoint formula does not earn its place here: in all three pairs it fits worse and forecasts worse.
#
# Liu et al. are right that it is the more accurate slope, and $-\mu_1/2$ is the better estimate of $a$. But a recursion does not need $a$. The forward formula's error simply goes into $\beta_1$, and comes out again when we forecast with the same equation.
#
# This is one series, and ODGM is not yet the paper's model. That has one more ingredient, and with it the held-out error is 0.42%, lower than any of these six. It is the subject of the next chapter.

# %% [markdown]
# ### Summary of part 2
#
# - The **midpoint formula**, or central difference, has an error proportional to $\Delta t^2$, against $\Delta t$ for the forward and backward ones.
# - **ODGM** fits $X(k+1) - X(k-1) = \mu_1 X(k) + \mu_2 k^\alpha + \mu_3$ on $n - 2$ rows, and leapfrogs from two copied values. Leave both out when you compare its fit with another model's.
# - The recursion has a **parasitic root**, $-1/\xi_1$, which makes the zig-zag. It fades slowly for a small positive $\mu_1$, and grows for a negative one.
# - The zig-zag starts when $x(2)$ lies off the later trend. DGM and NDGM have no second root.
#
# **Sources.** Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478: Eq. 2 to 10 for ODGM, Theorem 3 for the two exact series, and Table 4. As cited there, GM(1,1,$t^\alpha$) is due to Qian et al., DGM to Xie and Liu (2009), and NDGM to Xie, Liu, Yang and Yuan (2013).
#
# [Exercises](exercises/06_midpoint_discretisation.ipynb) · [Solutions](solutions/06_midpoint_discretisation.ipynb) · [Glossary](glossary.md) · Next: [07 · Weighted least squares](07_weighted_least_squares.ipynb)
