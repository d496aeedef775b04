# %% [markdown]
# # Exercises 06 · Midpoint discretisation
#
# These go with [chapter 06](../06_midpoint_discretisation.ipynb). Write each answer where the cell says so, then run the check below it. It tells you that you are right, or gives you a hint.
#
# Each check is worth one point, each **Explain** question one, and the investigation four. A person marks the last two kinds, with the guide in the solutions.

# %%
import numpy as np

import greylab as gl
from greylab.exercises import check
from greylab.show.figures import axes, draw


# %% [markdown]
# ## 6.1 Write DGM
#
# Without looking back at the chapter, write a function that fits DGM to the array `x`, and returns its first `length` values: fitted, then forecast.
#
# *Precision: about 0.1%. Write the method yourself: do not call `gl.DGM`.*
#
# <details><summary>Hint</summary>
#
# There are four steps: accumulate, fit a straight line, run the recursion, restore. The values 8, 12, 18, 27 should continue with 40.5.
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-1", "locked": false, "schema_version": 3, "solution": true}
def dgm(x, length):
    ### BEGIN SOLUTION
    X = np.cumsum(x)
    beta1, beta2 = np.polyfit(X[:-1], X[1:], 1)
    X_hat = [x[0]]
    while len(X_hat) < length:
        X_hat.append(beta1 * X_hat[-1] + beta2)
    return np.diff(X_hat, prepend=0)
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check-1", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("6.1", dgm)


# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-1", "locked": false, "points": 1, "schema_version": 3, "solution": true}
# **Explain.** GM(1,1) needed special care on a flat series. Does DGM?
#
# <!-- BEGIN SOLUTION -->
# No. A series that is always 5 has the totals 5, 10, 15, and so on. Then $\beta_1 = 1$ and $\beta_2 = 5$, and the recursion adds 5 each year. It never divides. Only the closed formula for the recursion, which has $1 - \beta_1$ underneath, would break.
#
# *Marking guide, 1 point.* "No", because the recursion never divides by a coefficient.
# <!-- END SOLUTION -->

# %% [markdown]
# ## 6.2 Debug the midpoint recursion
#
# This function should return the first `length` values of ODGM, given its three coefficients `mu`. It has two bugs. Write a correct one.
#
# ```python
# def odgm(x, mu, alpha, length):
#     X = [x[0], x[1]]
#     for i in range(1, length - 1):
#         X.append(X[i - 1] + mu[0] * X[i] + mu[1] * i**alpha + mu[2])
#     return np.diff(X, prepend=0)
# ```
#
# *Precision: about 0.1%. Run the recursion yourself.*
#
# <details><summary>Hint</summary>
#
# The first two values returned should be the first two observations. And Python counts from 0, while $k$ counts from 1.
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-2", "locked": false, "schema_version": 3, "solution": true}
def odgm(x, mu, alpha, length):
    ### BEGIN SOLUTION
    X = [x[0], x[0] + x[1]]
    for i in range(1, length - 1):
        k = i + 1
        X.append(X[i - 1] + mu[0] * X[i] + mu[1] * k**alpha + mu[2])
    return np.diff(X, prepend=0)
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check-2", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("6.2", odgm)

# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-2", "locked": false, "points": 1, "schema_version": 3, "solution": true}
# **Explain.** Suppose that the estimation had counted time from 0 too. For which α would the forecast then be right?
#
# <!-- BEGIN SOLUTION -->
# For α = 0 and α = 1. At α = 1, shifting $k$ by one only moves a constant from the time term to $\mu_3$. For any other power, $(k-1)^\alpha$ has a different shape from $k^\alpha$, and it is a different model.
#
# *Marking guide, 1 point.* Half for α = 1, with the reason, and half for α = 0.
# <!-- END SOLUTION -->

# %% [markdown]
# ## 6.3 Find the second root
#
# Hongkou is a district of Shanghai whose population is falling. Fit ODGM with α = 0 to all fifteen years, and set `root` to the root that makes the zig-zag.
#
# *Precision: three decimals, or three significant figures.*
#
# <details><summary>Hint</summary>
#
# The fit's `params` hold `mu1`. The roots solve $\xi^2 = 1 + \mu_1 \xi$.
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-3", "locked": false, "schema_version": 3, "solution": true}
hongkou = gl.load("shanghai_population")["Hongkou"]
### BEGIN SOLUTION
mu1 = gl.ODGM(alpha=0).fit(hongkou).params["mu1"]
root = (mu1 - np.sqrt(mu1**2 + 4)) / 2
print(f"{root:.3f}")
### END SOLUTION

# %% nbgrader={"grade": true, "grade_id": "check-3", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("6.3", root)

# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-3", "locked": false, "points": 1, "schema_version": 3, "solution": true}
# **Explain.** Will the zig-zag fade? Look at a six-year forecast.
#
# <!-- BEGIN SOLUTION -->
# It will not. The root is −1.009, so the zig-zag grows by about 1% a year while the trend shrinks. The forecast runs 68.9, 74.0, 67.6, 72.8, although the population has fallen in each of the last eleven years.
#
# *Marking guide, 1 point.* "No", because the size of the root is above 1.
# <!-- END SOLUTION -->

# %% [markdown]
# ## 6.4 Judge a forecast
#
# A colleague shows you that forecast for Hongkou, and says that 2022 will bring a sharp rebound. What do you answer? Set `verdict` to one letter, as a string.
#
# - **a**: Believe it, since ODGM is unbiased.
# - **b**: Believe it, since the midpoint formula is more accurate than the forward one.
# - **c**: The rebound is made by the recursion. Try a model with one root, such as DGM.
# - **d**: The model has discovered a two-year cycle in the district.
#
# <details><summary>Hint</summary>
#
# Plot the yearly changes of the data beside those of the model.
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-4", "locked": false, "schema_version": 3, "solution": true}
### BEGIN SOLUTION
verdict = "c"
### END SOLUTION

# %% nbgrader={"grade": true, "grade_id": "check-4", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("6.4", verdict)

# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-4", "locked": false, "points": 1, "schema_version": 3, "solution": true}
# **Explain.** How could you remove most of the zig-zag from the forecast?
#
# <!-- BEGIN SOLUTION -->
# Average each pair of neighbouring years. The second root is close to −1, so its part nearly cancels in the sum. Those sums are what ODGM really fits.
#
# *Marking guide, 1 point.* Any remedy that works, with its reason: averaging neighbours, or a model with one root.
# <!-- END SOLUTION -->

# %% [markdown]
# ## 6.5 By hand: the midpoint recursion
#
# Fit $X(k+1) - X(k-1) = \mu_1 X(k) + \mu_3$, the midpoint model without its time term, to 4, 6, 8, 12, 16. Work on paper, with a calculator, and type in your results.
#
# 1. `X`: the five running totals.
# 2. `Y`: the left side, for $k = 2, 3, 4$.
# 3. `mu1`, by least squares on those three rows.
# 4. `mu3`, from the same line.
# 5. `X_hat`: the pair $\hat X(3)$, $\hat X(4)$, by running the recursion from $X(1)$ and $X(2)$.
# 6. `roots`: the two characteristic roots, the positive one first.
#
# *Precision: three significant figures or more at each step. Rounding that you carry forward is accepted.*
#
# <details><summary>Hint</summary>
#
# It is a straight line of $Y$ against $X(2), X(3), X(4)$. The roots solve $\xi^2 = 1 + \mu_1 \xi$. You can run the check after each step.
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-5", "locked": false, "schema_version": 3, "solution": true}
X = Y = mu1 = mu3 = X_hat = roots = ...  # each stays "..." until you set it below
### BEGIN SOLUTION
X = [4, 10, 18, 30, 46]
Y = [14, 20, 28]
mu1 = 0.697  # the means are 19.33 and 20.67, and the slope is 141.3 / 202.7
mu3 = 7.19  # 20.667 − 0.697 × 19.333
X_hat = [18.16, 29.85]  # 4 + 0.697 × 10 + 7.19, then 10 + 0.697 × 18.16 + 7.19
roots = [1.407, -0.710]
### END SOLUTION

# %% nbgrader={"grade": true, "grade_id": "check-5", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("6.5", X, Y, mu1, mu3, X_hat, roots)

# %% [markdown]
# ## 6.6 Investigate: when does the zig-zag matter?
#
# Make an exact series of eight values, $100\,q^{k-1}$, and spoil it by raising the second value by 2%. Forecast six years with ODGM at α = 0, and with DGM. Plot their errors against $q$, for series that fall as well as rise.
#
# *There is no check, and no single right answer. Two points go to the calculation and its plot, and two to the paragraph. Quote figures to two or three significant digits.*
#
# <details><summary>Hint</summary>
#
# You know the true future, since you made the series. Try $q$ from 0.8 to 1.3, with a logarithmic axis for the error. `fit.ahead(6)` forecasts without warnings.
#
# </details>

# %% nbgrader={"grade": true, "grade_id": "plot-6", "locked": false, "points": 2, "schema_version": 3, "solution": true}
### BEGIN SOLUTION
factors = np.linspace(0.8, 1.3, 11)
ax = axes("MAPE over six years (%)", xlabel="Growth factor q")
ax.set_yscale("log")
for model, colour in [(gl.ODGM(alpha=0), "blue"), (gl.DGM(), "orange")]:
    misses = []
    for q in factors:
        truth = 100 * q ** np.arange(14)
        x = truth[:8].copy()
        x[1] *= 1.02
        misses.append(gl.mape(truth[8:], model.fit(x).ahead(6)))
    draw(ax, (factors, misses), colour, model.name, marker="o")
    print(f"{model.name}: {misses[0]:.1f}%, {misses[4]:.1f}%, {misses[10]:.1f}% at q = 0.8, 1, 1.3")
### END SOLUTION

# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-6", "locked": false, "points": 2, "schema_version": 3, "solution": true}
# **Your paragraph.** For which series would you trust the midpoint model? Explain the plot by its two roots.
#
# <!-- BEGIN SOLUTION -->
# On rising series both models shrug off the error, and ODGM is even a little better. On a flat one they are about level. On falling series ODGM fails: at $q = 0.8$ one value that is 2% off makes it miss by about 96%, where DGM misses by under 3%. Its roots are about $q$ and $-1/q$. When $q$ is above 1 the zig-zag shrinks while the trend grows. Below 1 the zig-zag grows while the trend shrinks, so as a share of the series it is multiplied by $1/q^2$ each year. DGM has no second root. I would keep the midpoint model for growth.
#
# *Marking guide, 2 + 2 points.* The plot: one point for scoring both models against the unspoilt future, and one for a labelled plot on both sides of $q = 1$. The paragraph: one point for finding that decline is the danger, with figures, and one for explaining it by the size of the second root.
# <!-- END SOLUTION -->
