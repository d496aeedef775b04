# %% [markdown] slideshow={"slide_type": "slide"}
# # 01 · Accumulation
#
# It is 2018, and you work for the city of Chongqing. You are asked how many people aged 65 or over will live there in 2027. You have no birth records, no death rates and no migration figures. You have ten numbers from a yearbook.

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.show import axes, draw, live, slider

chongqing = gl.load("chongqing")["aged_65_plus"]
PEOPLE = "Aged 65+ (10,000 people)"

# %%
left, right = axes(PEOPLE, "Rise (10,000 people)", title=["The data", "The rise each year"])
draw(left, chongqing, "observed")
bars = right.bar(chongqing.index, chongqing.diff(), color="grey")


# %% [markdown]
# The number goes up, but by 33,000 people in one year and 246,000 in another. Which rise would you carry forward? A forecast needs a rule, and the right-hand panel does not seem to offer one.
#
# Grey forecasting answers with a move that looks like a step backwards: before doing anything else, **add the numbers up**. By the end of this chapter you will be able to accumulate a series and get it back, say what accumulation does to growth and to noise, and run the traditional test of whether a series suits a grey model. You will also know why a smooth accumulated curve proves nothing.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What "grey" means
#
# A **white** system is one whose workings you know, like a pendulum: you write down its equation. A **black** system is a closed box, and you can only collect a great many examples of what comes out. A **grey** system lies between. You know a little about it, and you have a little data.
#
# The term comes from Deng Julong, who founded grey system theory in 1982. Chongqing is grey. We know that populations change gradually and tend to grow in proportion to their size, and we have ten observations. Grey models make up for the shortage of data with a strong assumption about shape. When the assumption is right, four numbers can be enough. When it is wrong, the data are too few to object loudly.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Accumulation by hand
#
# Write the observations as $x(1), \dots, x(n)$, and their running total with a capital:
#
# $$X(k) = x(1) + x(2) + \dots + x(k).$$
#
# The literature calls this the first-order **accumulated generating operation**, or **1-AGO**. Take five small numbers that go up and down.
#
# | $k$ | 1 | 2 | 3 | 4 | 5 |
# |---|---|---|---|---|---|
# | $x(k)$ | 4 | 6 | 5 | 8 | 7 |
# | $X(k)$ | 4 | 4 + 6 = 10 | 10 + 5 = 15 | 15 + 8 = 23 | 23 + 7 = 30 |
#
# The zig-zag has become a steady climb. It had to: as long as no $x(k)$ is negative, $X$ can never fall. That is why grey models ask for data that are not negative.
#
# Nothing has been lost. Each total is the one before it plus one observation, so subtracting brings the observation back:
#
# $$x(1) = X(1), \qquad x(k) = X(k) - X(k-1) \quad \text{for } k \ge 2.$$
#
# For example, $x(4) = 23 - 15 = 8$. This inverse is called **restoring**, or 1-IAGO. Every grey model in this workbook follows the same plan: accumulate, fit a curve to $X$, extend the curve, restore.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it
#
# Each operation is one line of NumPy. Putting a zero in front of $X$ makes the first difference $X(1) - 0$, which takes care of $x(1)$.

# %%
def accumulate(x):
    return np.cumsum(x)


def restore(X):
    return np.diff(X, prepend=0)


# %%
X = accumulate([4, 6, 5, 8, 7])
print("accumulated:", X)
print("restored:   ", restore(X))

# %% [markdown]
# Those are the two rows of our table. The `greylab` package has the same pair of functions, which also keep the years attached. We check that it agrees with ours, and use it from now on.

# %% slideshow={"slide_type": "slide"}
total = gl.accumulate(chongqing)
print("same totals:", np.allclose(total, accumulate(chongqing.to_numpy())))
print("data restored:", np.allclose(gl.restore(total), chongqing))

# %%
left, right = axes(PEOPLE, "Running total (10,000 people)", title=["$x(k)$", "$X(k)$"])
draw(left, chongqing, "observed")
draw(right, total, "accumulated")

# %% [markdown]
# The kinks have gone, and the running total is close to a straight line, bending very slightly upwards. Do not look for a meaning in its height: someone who was alive throughout has been counted ten times. $X$ is scaffolding, to be taken down when we restore.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What accumulation does to growth
#
# Smoothness would be useless if accumulation destroyed the pattern that we hope to find. So suppose that the data grow by a fixed factor $q$ each year, starting from $c$:
#
# $$x(k) = c\,q^{k-1}.$$
#
# The running total is a geometric series, $X(k) = c + cq + \dots + cq^{k-1}$. Multiplying it by $q$ shifts every term along one place, giving $cq + \dots + cq^{k}$. That is all of $X(k+1)$ except its first term:
#
# $$X(k+1) = q\,X(k) + c.$$
#
# Now subtract $X(k)$ from both sides. On the left, $X(k+1) - X(k)$ is just $x(k+1)$:
#
# $$x(k+1) = (q - 1)\,X(k) + c.$$
#
# In words: **under steady growth, next year's value is a straight-line function of the total so far**, and the slope is the growth rate. Try it on 1, 2, 4, 8, where $q = 2$ and $c = 1$. The totals are 1, 3, 7, and the values that follow them are 2, 4, 8: each is its total plus one.

# %% [markdown] slideshow={"slide_type": "slide"}
# This gives us a way to look for growth in real data. Plot $x(k+1)$ against $X(k)$, and see whether the points make a line.

# %%
so_far, following = total.to_numpy()[:-1], chongqing.to_numpy()[1:]
slope, intercept = np.polyfit(so_far, following, 1)

ax = axes("Next year's value, $x(k+1)$", xlabel="Total so far, $X(k)$ (both in 10,000 people)")
draw(ax, (so_far, following), "observed")
draw(ax, (so_far, intercept + slope * so_far), "fitted", "Least-squares line")
print(f"slope {slope:.4f}, so growth of {100 * slope:.1f}% a year")

# %% [markdown]
# Here is a rule at last: growth of 2.6% a year. The next chapter turns this picture into a forecast. But look at how the points sit around the line: above it at both ends and below it in the middle. Chongqing's growth is speeding up, and a single rate cannot show that.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What accumulation does to noise
#
# Real data are a trend plus errors. In a running total the trend piles up, because it is always positive, while the errors partly cancel, because they take both signs.
#
# We can say by how much. Let each observation be about $m$, with an independent error whose standard deviation is $\sigma$. After $k$ years the total is about $km$. Variances of independent errors add, so the total's error has standard deviation $\sigma\sqrt{k}$. As a share of the total, that is
#
# $$\frac{\sigma\sqrt{k}}{km} = \frac{\sigma}{m} \cdot \frac{1}{\sqrt{k}}.$$
#
# So after nine years the *relative* noise is a third of what it was. The *absolute* noise is three times as large, but you cannot see it, because the axis has stretched by nine.
#
# Below is a made-up series that grows by 8% a year, with noise that you control.
#
# **Try this.** Predict how much noise it will take before you can no longer see growth on the left. What will the right-hand panel look like by then? Drag the slider to find out.

# %%
time = np.arange(1, 13)
trend = 100 * 1.08 ** (time - 1)
shocks = np.random.default_rng(3).uniform(-1, 1, size=12)


# %% slideshow={"slide_type": "skip"}
def noisy_growth(left, right, noise):
    x = trend * (1 + noise / 100 * shocks)
    draw(left, (time, x), "observed", linestyle="-", linewidth=0.8)
    draw(right, (time, accumulate(x)), "accumulated")
    each, final = np.mean(abs(x / trend - 1)), abs(x.sum() / trend.sum() - 1)
    return f"A value is {each:.0%} off the trend on average. The final total is {final:.0%} off."


# %% slideshow={"slide_type": "slide"}
left, right = axes("Value, $x(k)$", "Running total, $X(k)$", xlabel="k")
draw(left, (time, trend), "baseline", "Without noise")
draw(right, (time, accumulate(trend)), "baseline", "Without noise")
left.set_ylim(0, 420)
right.set_ylim(0, 2200)
live(noisy_growth, left, right, noise=slider("noise (±%)", 0, 100, start=30, step=1))


# %% [markdown]
# <details><summary>What you should see</summary>
#
# By about ±60% the swings on the left are as large as the whole rise in the trend. The right-hand panel still climbs steadily, even at ±100%. The error of its final total is less than half the average error on the left.
#
# Look closer and the noise is still there, as changes in the *slope* of the green line. The slope is what restoring reads off.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Level ratios: does the series suit the model?
#
# Before fitting, grey forecasters check that the data look like gentle, steady growth or decline. The check uses the **level ratio**, each value divided by the one after it:
#
# $$\frac{x(k-1)}{x(k)}, \qquad k = 2, \dots, n.$$
#
# Under steady growth every level ratio equals $1/q$. It is below 1 for a rising series and above 1 for a falling one. By convention a series is **admissible** when all its ratios lie between
#
# $$e^{-2/(n+1)} \quad \text{and} \quad e^{2/(n+1)}.$$
#
# Taking logarithms shows what this asks: no year's change in $\ln x$ may be larger than $2/(n+1)$. For our five numbers the band runs from 0.717 to 1.396. The first ratio, $4/6 = 0.667$, is already outside it.

# %%
def level_ratios(x):
    x = np.asarray(x)
    limit = np.exp(2 / (len(x) + 1))
    return x[:-1] / x[1:], 1 / limit, limit


ratios, low, high = level_ratios(chongqing)
print(f"ratios {ratios.min():.3f} to {ratios.max():.3f}, band {low:.3f} to {high:.3f}")

# %% [markdown]
# Chongqing passes easily. Beside it we put a series that grows by exactly 25% a year.

# %% slideshow={"slide_type": "slide"}
ax = axes("Level ratio, $x(k-1) / x(k)$")
ax.axhspan(low, high, color="#DDEEF8", label="Admissible for ten points")
draw(ax, (chongqing.index[1:], ratios), "observed", "Chongqing")
fast, _, _ = level_ratios(1.25 ** np.arange(10))
draw(ax, (chongqing.index[1:], fast), "orange", "Exactly 25% a year", marker="^")

# %% [markdown]
# The second series follows a perfect law and fails the test, since $1/1.25 = 0.8$ is below the band. So the test is about the *size* of the yearly changes, and not about whether they follow a pattern. The next chapter shows why fast growth is worth a warning. The band also narrows as $n$ grows, so a series can fail merely because you found more data.
#
# The check comes with `greylab` as part of `gl.diagnose`, which you will meet in chapter 03.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: accumulated noise looks smooth too
#
# It is often said that accumulation *reveals* a law hidden in the data. If that were so, data with no law should look different once accumulated. Let us try. Here are five series of ten numbers drawn at random between 100 and 600. No value has anything to do with the one before it.

# %%
k = np.arange(1, 11)
lottery = np.random.default_rng(0).uniform(100, 600, size=(1000, 10))

left, right = axes("Value, $x(k)$", "Running total, $X(k)$", xlabel="k")
for x, colour in zip(lottery, ["blue", "orange", "green", "purple", "grey"], strict=False):
    draw(left, (k, x), colour, marker=".", linewidth=1)
    draw(right, (k, accumulate(x)), colour, marker=".")


# %% [markdown] slideshow={"slide_type": "slide"}
# Chaos on the left, and five respectable trends on the right. To put a number on it, fit a straight line to each series and compute $R^2$, the share of its variance that the line explains. We drew a thousand series, so we can take the median.

# %%
def r_squared(y):
    return np.corrcoef(k, y)[0, 1] ** 2


print(f"random values:  {np.median([r_squared(x) for x in lottery]):.3f}")
print(f"their totals:   {np.median([r_squared(accumulate(x)) for x in lottery]):.3f}")

# %% [markdown]
# A line explains almost none of the data and about 99% of their running totals. The smoothness comes from the operation and not from the data: each total shares all but one of its terms with the total before it.

# %% [markdown] slideshow={"slide_type": "slide"}
# Does that excellent line help us to forecast? Restoring a straight line gives its slope, the same number every year. So the line through the totals predicts a constant, close to the mean, and the noise is all still there.

# %%
x = lottery[0]
line = np.polyval(np.polyfit(k, accumulate(x), 1), k)

left, right = axes("Running total, $X(k)$", "Value, $x(k)$", xlabel="k")
draw(left, (k, accumulate(x)), "accumulated", linestyle="none")
draw(left, (k, line), "fitted")
draw(right, (k, x), "observed")
draw(right, (k[1:], restore(line)[1:]), "fitted")


# %% [markdown]
# These two panels show the *same* fit. The one on the left would impress a reviewer, and the one on the right is the truth. **Always judge a grey model after restoring.**

# %% [markdown] slideshow={"slide_type": "slide"}
# The level ratios do catch this lottery, because its jumps are large. But shrink the jumps and pure noise passes.

# %%
def admissible(x):
    ratios, low, high = level_ratios(x)
    return np.all((low < ratios) & (ratios < high))


print(f"random between 100 and 600:   {np.mean([admissible(x) for x in lottery]):.0%} pass")
print(f"the same, with 3,000 added:   {np.mean([admissible(x + 3000) for x in lottery]):.0%} pass")

# %% [markdown]
# Adding a constant changed nothing about how predictable the numbers are, and now every series is admissible. Passing the test means that the changes are gentle. It does not mean that there is anything to forecast.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - A grey model trades data for assumptions: few observations, and a simple shape.
# - **1-AGO** is the running total, $X(k) = x(1) + \dots + x(k)$. **Restoring** takes differences and undoes it exactly.
# - Under steady growth, each value is a straight-line function of the total before it. That is the pattern that grey models look for.
# - Accumulation shrinks relative noise like $1/\sqrt{k}$, but adds no information. Any positive series looks smooth once accumulated, so judge a fit on the restored values.
# - **Level ratios** within $e^{\pm 2/(n+1)}$ say that the yearly changes are small, and no more.
#
# **Sources.** The data are from the Chongqing Statistical Yearbook 2018, as printed in Duan (2019), "Application of Grey Model in the Aging Population Forecast in Chongqing". Pei (2022), *Advances in Applied Mathematics* 11(11):8231–8236, applies the level-ratio test. Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, trace the field to Deng's paper of 1982.
#
# [Exercises for this chapter](exercises/01_accumulation.ipynb) · Next: [02 · GM(1,1)](02_gm11.ipynb)
