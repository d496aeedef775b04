# %% [markdown]
# # Exercises 05 · Combined accumulation
#
# These go with [chapter 05](../05_combined_accumulation.ipynb). Write each answer where the cell says so, then run the check below it. It tells you that you are right, or gives you a hint.
#
# Each check is worth one point, each **Explain** question one, and the investigation four. A person marks the last two kinds, with the guide in the solutions.

# %%
import numpy as np

import greylab as gl
from greylab.exercises import check
from greylab.show.figures import axes, draw


# %% [markdown]
# ## 5.1 Accumulate with two orders
#
# Without looking back at the chapter, write a function that returns the combined accumulation $H$ of an array `x`. As in the paper and in `greylab`, the argument `r` is the chapter's $r'$, the order applied on top of $U$.
#
# *Precision: about 0.1%. Write the method yourself: you may use `gl.accumulate`, but not `gl.accumulate_combined`.*
#
# <details><summary>Hint</summary>
#
# Scale, total, accumulate. With `r=0.5` and `delta=2`, the values 4, 6, 5, 8 should give 4, 24, 59.5, 136.
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-1", "locked": false, "schema_version": 3, "solution": true}
def combine(x, r, delta):
    ### BEGIN SOLUTION
    i = np.arange(1, len(x) + 1)
    u = i**delta - (i - 1) ** delta
    return gl.accumulate(np.cumsum(u * x), r)
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check-1", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("5.1", combine)


# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-1", "locked": false, "points": 1, "schema_version": 3, "solution": true}
# **Explain.** You find one more year of data at the *start* of the series. What happens to the weights of the last observation?
#
# <!-- BEGIN SOLUTION -->
# Its weight for age stays at $w(0) = 1$. Its Hausdorff weight changes from $u(n)$ to $u(n+1)$, and so does the weight of every other observation, unless $\delta = 1$. The clock starts wherever the table happens to start, so a $\delta$ chosen for one span of years need not suit another.
#
# *Marking guide, 1 point.* Half for the weight by age, which stays, and half for the weight by date, which changes.
# <!-- END SOLUTION -->

# %% [markdown]
# ## 5.2 Debug the inverse
#
# This function should undo the combined accumulation of an array. It has two bugs. Write a correct one.
#
# ```python
# def uncombine(H, r, delta):
#     u = np.diff(np.arange(len(H) + 1) ** delta)
#     return gl.restore(H / u, r)
# ```
#
# *Precision: about 0.1%. You may use `gl.restore`, but not `gl.restore_combined`.*
#
# <details><summary>Hint</summary>
#
# Try `delta=1` first, which hides one of the bugs. With `r=0`, the totals 4, 10, 15 should give 4, 6, 5.
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-2", "locked": false, "schema_version": 3, "solution": true}
def uncombine(H, r, delta):
    ### BEGIN SOLUTION
    u = np.diff(np.arange(len(H) + 1) ** delta)
    return gl.restore(H, r + 1) / u
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check-2", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("5.2", uncombine)

# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-2", "locked": false, "points": 1, "schema_version": 3, "solution": true}
# **Explain.** Why does $\delta = 1$ hide one bug? What test would catch both?
#
# <!-- BEGIN SOLUTION -->
# At $\delta = 1$ every Hausdorff weight is 1, so it does not matter when we divide by them. Test a round trip at awkward values, such as $r' = 0.3$ and $\delta = 1.7$: accumulate, restore, and compare with the data.
#
# *Marking guide, 1 point.* Half for seeing that every $u$ is then 1, and half for a round trip with $\delta \ne 1$.
# <!-- END SOLUTION -->

# %% [markdown]
# ## 5.3 Restore a forecast for Liaoning
#
# Liaoning's data end in 2019. A model that uses $r' = 0.2$ and $\delta = 1.3$ fits $H$ exactly, and forecasts that $H$ will be 19% larger in 2020 than in 2019. Set `in_2020` to the population that this implies, in units of 10,000 people.
#
# *Precision: two decimals, or three significant figures.*
#
# <details><summary>Hint</summary>
#
# Append the new value to $H$, and restore all eleven together.
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-3", "locked": false, "schema_version": 3, "solution": true}
liaoning = gl.load("regions")["Liaoning"].to_numpy()
### BEGIN SOLUTION
H = gl.accumulate_combined(liaoning, r=0.2, delta=1.3)
extended = np.append(H, 1.19 * H[-1])
in_2020 = gl.restore_combined(extended, r=0.2, delta=1.3)[-1]
print(f"{in_2020:.2f}")
### END SOLUTION

# %% nbgrader={"grade": true, "grade_id": "check-3", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("5.3", in_2020)

# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-3", "locked": false, "points": 1, "schema_version": 3, "solution": true}
# **Explain.** Repeat with 20% in place of 19%. By what share does the forecast of $H$ change, and by what share the population?
#
# <!-- BEGIN SOLUTION -->
# The forecast of $H$ rises by 0.8%, from 1.19 to 1.20 times its last value. The population rises by 8%, from 731 to 789. The known values of $H$ have not moved, so the whole change lands on one year, which is a small part of $H$.
#
# *Marking guide, 1 point.* Both shares, about 0.8% and 8%.
# <!-- END SOLUTION -->

# %% [markdown]
# ## 5.4 Judge a translation
#
# A colleague found that FGM works well on a series with $r = 0.95$. They want the very same accumulation from the combined operator. Which setting gives it? Set `verdict` to one letter, as a string.
#
# - **a**: $r' = 0.95$ and $\delta = 1$.
# - **b**: $r' = 0$ and $\delta = 0.95$.
# - **c**: $r' = -0.05$ and $\delta = 1$.
# - **d**: $r' = 1.95$ and $\delta = 1$.
#
# <details><summary>Hint</summary>
#
# For which $\delta$ are the Hausdorff weights all 1? What is $U$ then, and what is the whole order of $H$?
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-4", "locked": false, "schema_version": 3, "solution": true}
### BEGIN SOLUTION
verdict = "c"
### END SOLUTION

# %% nbgrader={"grade": true, "grade_id": "check-4", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("5.4", verdict)

# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-4", "locked": false, "points": 1, "schema_version": 3, "solution": true}
# **Explain.** One of the wrong settings would give almost the same fitted error. Which, and how do its weights differ?
#
# <!-- BEGIN SOLUTION -->
# Setting b has the same sum $r' + \delta$, so on slowly changing data it lies in the same trench. But its weights lean the other way: $\delta = 0.95$ favours early observations, while order 0.95 favours recent ones.
#
# *Marking guide, 1 point.* Half for setting b, and half for saying which way each set of weights leans.
# <!-- END SOLUTION -->

# %% [markdown]
# ## 5.5 By hand: two orders
#
# Take the values 10, 12, 15, 20, with $\delta = 1.5$ and $r' = 0.25$. Work on paper, with a calculator, and type in your results.
#
# 1. `u`: the four Hausdorff weights.
# 2. `U`: the four Hausdorff sums.
# 3. `w`: the four weights of order $r'$.
# 4. `H`: the four values of the combined accumulation.
#
# *Precision: three significant figures or more at each step. Rounding that you carry forward is accepted.*
#
# <details><summary>Hint</summary>
#
# $u(i) = i^\delta - (i-1)^\delta$ goes by date, from the oldest value. $w(j)$ goes by age, from the newest. You can run the check after each step.
#
# </details>

# %% nbgrader={"grade": false, "grade_id": "answer-5", "locked": false, "schema_version": 3, "solution": true}
u = U = w = H = ...  # each stays "..." until you set it below
### BEGIN SOLUTION
u = [1, 1.828, 2.368, 2.804]  # the differences of 0, 1, 2.828, 5.196, 8
U = [10, 31.9, 67.5, 123.5]
w = [1, 0.25, 0.156, 0.117]
H = [10, 34.4, 77.0, 146.5]  # the last is 123.5 + 16.9 + 4.98 + 1.17
### END SOLUTION

# %% nbgrader={"grade": true, "grade_id": "check-5", "locked": true, "points": 1, "schema_version": 3, "solution": false}
check("5.5", u, U, w, H)

# %% [markdown]
# ## 5.6 Investigate: which settings magnify an error?
#
# In 5.3 a small change in $H$ became a large one in the population. Map that effect. Accumulate Chongqing's aged population, make the last value of $H$ 1% too large, and restore it. Plot the error in the last year's population against $r'$, for a few values of $\delta$.
#
# *There is no check, and no single right answer. Two points go to the calculation and its plot, and two to the paragraph. Quote figures to two or three significant digits.*
#
# <details><summary>Hint</summary>
#
# Try $r'$ from −1 to 1. A logarithmic axis helps: `ax.set_yscale("log")`. To explain the result, ask what share of the last $H$ comes from the last observation.
#
# </details>

# %% nbgrader={"grade": true, "grade_id": "plot-6", "locked": false, "points": 2, "schema_version": 3, "solution": true}
chongqing = gl.load("chongqing")["aged_65_plus"].to_numpy()
### BEGIN SOLUTION
orders = np.linspace(-1, 1, 21)
ax = axes("Size of the error in the last year (%)", xlabel="Order r′")
ax.set_yscale("log")
for delta, colour in [(0.5, "blue"), (1, "orange"), (1.5, "green")]:
    sizes = []
    for r in orders:
        H = gl.accumulate_combined(chongqing, r, delta)
        H[-1] *= 1.01
        sizes.append(100 * (gl.restore_combined(H, r, delta)[-1] / chongqing[-1] - 1))
    draw(ax, (orders, sizes), colour, f"δ = {delta}")
    print(f"δ = {delta}: {sizes[0]:.0f}% at r′ = −1, {sizes[10]:.0f}% at 0, {sizes[20]:.0f}% at 1")
### END SOLUTION

# %% [markdown] nbgrader={"grade": true, "grade_id": "explain-6", "locked": false, "points": 2, "schema_version": 3, "solution": true}
# **Your paragraph.** What decides the size of the error? What follows for someone who judges a model by how well it fits $H$?
#
# <!-- BEGIN SOLUTION -->
# At $r' = -1$ nothing is summed, and 1% stays 1%. The plain running total, $r' = 0$ and $\delta = 1$, turns it into 9%, and $r' = 1$ into 46%. A smaller $\delta$ makes it worse. The whole error lands on the last observation, so the factor is $H(n)$ over that observation's own part of it, $u(n)\,x(n)$. A higher order piles more of the past into $H(n)$, and a lower $\delta$ shrinks the last weight. So a fit to $H$ that looks superb may be poor once restored, and errors in $H$ cannot be compared between settings. Always score the restored values.
#
# *Marking guide, 2 + 2 points.* The plot: one point for disturbing $H$ and restoring it correctly, and one for a labelled plot over both orders. The paragraph: one point for the direction of both effects, with figures, and one for concluding that errors must be measured after restoring.
# <!-- END SOLUTION -->
