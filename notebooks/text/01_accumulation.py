# %% [markdown]
# # 01 · Accumulation
#
# It is 2018, and you work for the city of Chongqing. You are asked how many people aged 65 or over will live there in 2027. You have no birth records, no death rates and no migration figures. You have ten numbers from a yearbook.

# %%
import numpy as np

import greylab as gl
from greylab.pictures import totals

chongqing = gl.load("chongqing")["aged_65_plus"]
totals.rises(chongqing)

# %% [markdown]
# The number goes up, but by 33,000 people in one year and 246,000 in another. Which rise would you carry forward? A forecast needs a rule, and the right-hand panel does not seem to offer one.
#
# Grey forecasting answers with a move that looks like a step backwards: before doing anything else, **add the numbers up**. By the end of this chapter you will be able to accumulate a series and get it back, say what that does to growth and to noise, test whether a series suits a grey model, and act when it does not. You will also know why a smooth accumulated curve proves nothing.

# %% [markdown]
# ## What "grey" means
#
# A **white** system is one whose workings you know, like a pendulum: you write down its equation. A **black** system is a closed box, and you can only collect a great many examples of what comes out. A **grey** system lies between. You know a little about it, and you have a little data.
#
# The term comes from Deng Julong, who founded grey system theory in 1982. Chongqing is grey. We know that populations change gradually and tend to grow in proportion to their size, and we have ten observations. Grey models make up for the shortage of data with a strong assumption about shape. When the assumption is right, four numbers can be enough. When it is wrong, the data are too few to object loudly.

# %% [markdown]
# ## Accumulation by hand
#
# Write the observations as $x(1), \dots, x(n)$, and their running total with a capital:
#
# $$X(k) = x(1) + x(2) + \dots + x(k).$$
#
# The literature calls this the first-order **accumulated generating operation**, or **1-AGO**. Take five small numbers that go up and down, and pile each on top of those before it.

# %%
five = [4, 6, 5, 8, 7]
totals.stacking(five)


# %% [markdown]
# The zig-zag has become a climb. It had to: as long as no $x(k)$ is negative, $X$ can never fall. That is why grey models ask for data that are not negative.
#
# Nothing has been lost, for each observation is still there as the top block of its pile. Subtracting brings it back:
#
# $$x(1) = X(1), \qquad x(k) = X(k) - X(k-1) \quad \text{for } k \ge 2.$$
#
# For example, $x(4) = 23 - 15 = 8$. This inverse is called **restoring**, or 1-IAGO. Grey models share one plan: accumulate, fit a curve to $X$, extend the curve, restore.

# %% [markdown]
# ## Write it, then import it
#
# Each operation is a short loop. Python counts from zero, so `x[0]` is our $x(1)$.

# %%
def accumulate(x):
    X = [x[0]]
    for k in range(1, len(x)):
        X.append(X[k - 1] + x[k])
    return np.array(X)


# %%
def restore(X):
    x = [X[0]]
    for k in range(1, len(X)):
        x.append(X[k] - X[k - 1])
    return np.array(x)


# %%
print("accumulated:", accumulate(five))
print("restored:   ", restore(accumulate(five)))

# %% [markdown]
# There and back. NumPy has both loops ready made, as `np.cumsum(x)` and `np.diff(X, prepend=0)`, where the zero in front takes care of $x(1)$. So has `greylab`, whose versions keep the years attached.

# %%
x = chongqing.to_numpy()
total = gl.accumulate(chongqing)
print("same totals:  ", np.allclose(total, accumulate(x)))
print("data restored:", np.allclose(gl.restore(total), x))

# %%
totals.beside(chongqing, total)

# %% [markdown]
# The kinks have gone, and the running total is close to a straight line, bending very slightly upwards. Do not look for a meaning in its height: someone who was over 65 throughout has been counted ten times. $X$ is scaffolding, to be taken down when we restore.

# %% [markdown]
# ## What accumulation does to growth
#
# Smoothness would be useless if accumulation destroyed the pattern that we hope to find. So suppose that the data grow by a fixed **growth factor** $q$ each year: $x(k+1) = q\,x(k)$.
#
# Multiply the running total by $q$, and every term becomes the next one:
#
# $$q\,X(k) = x(2) + x(3) + \dots + x(k+1).$$
#
# Now subtract $X(k) = x(1) + \dots + x(k)$ from both sides. All the terms in the middle cancel, leaving $(q-1)\,X(k) = x(k+1) - x(1)$, or
#
# $$x(k+1) = (q - 1)\,X(k) + x(1).$$
#
# In words: **under steady growth, next year's value is a straight-line function of the total so far**, and the slope is the growth rate. Try it on 1, 2, 4, 8, where $q = 2$. The totals are 1, 3, 7, and the values that follow them are 2, 4, 8: each is its total plus one.
#
# This gives us a way to look for growth in real data. Plot $x(k+1)$ against $X(k)$, and see whether the points make a line. `np.polyfit` with degree 1 finds the least-squares line.

# %%
so_far = accumulate(x)[:-1]  # X(1) to X(n − 1)
following = x[1:]  # x(2) to x(n)
slope, intercept = np.polyfit(so_far, following, 1)
print(f"slope {slope:.4f}, so growth of {100 * slope:.1f}% a year")

totals.growth_line(so_far, following)

# %% [markdown]
# Here is a rule at last: growth of 2.6% a year. The next chapter turns this picture into a forecast. But look at how the points sit around the line: above it at both ends and below it in the middle. Chongqing's growth is speeding up, and a single rate cannot show that.

# %% [markdown]
# ## What accumulation does to noise
#
# Real data are a trend plus errors. In a running total the trend piles up, because it is always positive, while the errors partly cancel, because they take both signs.
#
# We can say by how much. Let the observations lie around one level, each with an independent error whose standard deviation is $\sigma$. After $k$ years the total is about $k$ times the level. Variances of independent errors add, so the total's error has variance $k\sigma^2$ and standard deviation $\sigma\sqrt{k}$. As a share of the total, that is
#
# $$\frac{\sigma\sqrt{k}}{k \times \text{level}} = \frac{\sigma}{\text{level}} \cdot \frac{1}{\sqrt{k}}.$$
#
# Below are nine years of a made-up series that grows by 8% a year, with noise that you control. The grey lines are other draws of the same noise.
#
# **Try this.** Turn the noise up until you can no longer see growth in the black series on the left. Predict first: will the right-hand panel still look like a trend? Has its noise gone?

# %%
totals.noise(accumulate)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# The right-hand panel climbs at every setting. At ±100% a single value is typically 58% off the trend, and the total of nine is 20% off. That is a third as much, as $1/\sqrt{9}$ predicts.
#
# But the noise has not gone. The grey lines fan out, because the *absolute* error grows with $k$. And each year's error is still there in the *slope* of the green line, which is what restoring reads off.
#
# </details>

# %% [markdown]
# ## Level ratios: does the series suit the model?
#
# Before fitting, grey forecasters check that the data change gently. The check uses the **level ratio**, each value divided by the one after it:
#
# $$\frac{x(k-1)}{x(k)}, \qquad k = 2, \dots, n.$$
#
# Under steady growth every level ratio equals $1/q$. It is below 1 for a rising series and above 1 for a falling one. A series is **admissible** when all its ratios lie between
#
# $$e^{-2/(n+1)} \quad \text{and} \quad e^{2/(n+1)}.$$
#
# Take logarithms to see what this asks. No year may change $\ln x$ by more than $2/(n+1)$. There are $n - 1$ changes, so together they come to less than 2, and the whole series stays within a factor of $e^2$, or about seven. The band shares out that allowance, so it narrows as $n$ grows. The size of the allowance is a convention.

# %%
def admissible(x):
    ratios = []
    for k in range(1, len(x)):
        ratios.append(x[k - 1] / x[k])
    limit = np.exp(2 / (len(x) + 1))
    return 1 / limit < min(ratios) and max(ratios) < limit


print("Chongqing:", admissible(x), "  our five numbers:", admissible(five))

# %% [markdown]
# For five points the band runs from 0.717 to 1.396, and our first ratio, $4/6 = 0.667$, is already outside it. Here are Chongqing's ratios, beside those of a series that grows by exactly 25% a year.

# %%
totals.ratios(chongqing)

# %% [markdown]
# Chongqing passes easily. The other series follows a perfect law and fails, since $1/1.25 = 0.8$ is below the band. So the test is about the *size* of the yearly changes, and not about whether they follow a pattern.

# %% [markdown]
# ## When the test fails: the shift
#
# First look at the year that fails. A typing slip should be corrected, and after a change of definition you may do better to drop the years before it.
#
# If the data are sound, the textbook remedy is the **shift**, or **translation transformation**. Add a constant $c$ to every value, fit the model to $x + c$, and subtract $c$ from its results. The jumps stay the same size, but become a smaller share of the values.
#
# **Try this.** Two of our four ratios fail: those of 4 to 6, and of 5 to 8. Will a shift that rescues them push the other two out of the band? Guess the smallest $c$ that passes, then find it.

# %%
totals.shift(five)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# Every ratio is drawn towards 1, so none can leave the band. The jump from 5 to 8 is the last to enter, and the series passes from $c = 2.6$ on.
#
# To compute that, let $q = e^{2/(n+1)}$ be the largest growth factor allowed. We need $8 + c < q\,(5 + c)$, which gives $c > (8 - 5q)/(q - 1) = 2.58$. Do the same for each pair of neighbours, and take the largest answer.
#
# </details>

# %% [markdown]
# `gl.Shifted` wraps a model in this recipe. Left to itself it takes the least shift that passes, which for Chongqing is none. We force two shifts on it, to see whether they are harmless. The model is GM(1,1), which you will build in the next chapter.

# %%
for c in [0, 300, 3000]:
    fit = gl.Shifted(gl.GM11(), c=c).fit(chongqing)
    print(f"c = {c:4}: forecast for 2027 is {fit.forecast(10)[2027]:.0f}")

# %% [markdown]
# They are not. A shift of 300 takes 130,000 people off the forecast. The model assumes that $x + c$ grows at a steady rate, and the larger $c$ is, the closer that comes to a straight line. So a shift is a different model: use the least that passes, and **report it**.

# %% [markdown]
# ## Break it: accumulated noise looks smooth too
#
# It is often said that accumulation *reveals* a law hidden in the data. If that were so, data with no law should look different once accumulated. Let us try. We draw a thousand series of ten numbers at random between 100 and 600, so that no value has anything to do with the one before it. Here are five of them.

# %%
lottery = np.random.default_rng(0).uniform(100, 600, size=(1000, 10))
totals.lottery(lottery)

# %% [markdown]
# Chaos on the left, and five respectable trends on the right. To put a number on it, we compute $R^2$, the share of a series' variance that a straight line in time explains. It is the square of the series' correlation with time.

# %%
time = np.arange(1, 11)
before, after = [], []
for series in lottery:
    before.append(np.corrcoef(time, series)[0, 1] ** 2)
    after.append(np.corrcoef(time, accumulate(series))[0, 1] ** 2)

print(f"median R² of the random values: {np.median(before):.3f}")
print(f"median R² of their totals:      {np.median(after):.3f}")

# %% [markdown]
# A line explains almost none of the data and 99% of their running totals. The smoothness comes from the operation: each total shares all but one of its terms with the total before it. It takes a value that dwarfs its neighbours to leave a visible step.
#
# Does that excellent line help us to forecast? Restoring a straight line gives its slope, the same number every year.

# %%
totals.same_fit(lottery[0])

# %% [markdown]
# These two panels show the *same* fit. The one on the left would impress a reviewer, and the one on the right is the truth. **Always judge a grey model after restoring.**
#
# The level ratios do catch this lottery, because its jumps are large. But we have just learnt a remedy for that.

# %%
for c in [0, 3000]:
    passed = 0
    for series in lottery:
        passed += admissible(series + c)
    print(f"c = {c:4}: {passed} of 1000 random series are admissible")

# %% [markdown]
# The shift changed nothing about how predictable the numbers are, and now every series passes. Passing the test means that the changes are gentle. It does not mean that there is anything to forecast.

# %% [markdown]
# ## Summary
#
# - A grey model trades data for assumptions: few observations, and a simple shape.
# - **1-AGO** is the running total, $X(k) = x(1) + \dots + x(k)$. **Restoring** takes differences and undoes it exactly.
# - Under steady growth, each value is a straight-line function of the total before it. That is the pattern that grey models look for.
# - Accumulation shrinks relative noise like $1/\sqrt{k}$, but adds no information. Even random numbers look smooth once accumulated, so judge a fit on the restored values.
# - **Level ratios** within $e^{\pm 2/(n+1)}$ say that the yearly changes are small, and no more.
# - A large enough **shift** makes any series pass. It also changes the forecast, so report it.
#
# **Sources.** The data are from the Chongqing Statistical Yearbook 2018, as printed in Duan (2019), "Application of Grey Model in the Aging Population Forecast in Chongqing". Pei (2022), *Advances in Applied Mathematics* 11(11):8231–8236, applies the level-ratio test. Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, trace the field to Deng's paper of 1982.
#
# [Exercises](exercises/01_accumulation.ipynb) · [Solutions](solutions/01_accumulation.ipynb) · [Glossary](glossary.md) · Next: [02 · GM(1,1)](02_gm11.ipynb)
