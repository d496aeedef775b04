# %% [markdown] slideshow={"slide_type": "slide"}
# # Weighted least squares
#
# The same data, the same equation, the same hyperparameters.
#
# Why is our forecast two million people short?

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.pictures import weighted
from greylab.show import lecture

lecture()
china = gl.load("china")["aged_65_plus"]
printed = gl.published("liu2022_table4")["CFODGMW"]

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The room has met the combined accumulation and the midpoint recursion. Those seem to be all the parts of Liu et al.'s model for China. Today we find the last one.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Our copy of the paper's model falls short

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
weighted.gap()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** This is the paper's Table 4, minus our own fit by ordinary least squares. The unit is 10,000 people, so the gap in 2019 is two million. Ask what could still differ. Only one step is left: how the coefficients are estimated.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three rows, three answers
#
# A rise $Y$ is a fixed share $\mu$ of a total $H$.
#
# | Row | 1 | 2 | 3 |
# |---|---|---|---|
# | Total, $H$ | 10 | 20 | 100 |
# | Rise, $Y$ | 2 | 3 | 10 |
# | Its own answer, $Y/H$ | 0.20 | 0.15 | 0.10 |
#
# What will least squares say?

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Collect guesses for μ. Most people say the middle value, because every row enters the sum once.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Equal weights are not equal votes
#
# Minimise $\sum (Y - \mu H)^2$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$-2 \sum H\,(Y - \mu H) = 0$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\mu = \frac{\sum H\,Y}{\sum H^2} = \frac{\sum H^2 \cdot (Y/H)}{\sum H^2} = 0.103$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Each row has $H^2$ votes: 100, 400 and 10,000.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Differentiate, solve, and then multiply and divide each term by H. The estimate is an average of the rows' own answers. The third row holds 95% of the votes.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A weight shares the votes out again
#
# Minimise $\sum W\,(Y - \mu H)^2$. Each row has $W H^2$ votes.

# %% [markdown] slideshow={"slide_type": "fragment"}
# With $W = 1/H^2$ they have one each:
#
# $$\sum \frac{1}{H^2}\,(Y - \mu H)^2 = \sum \left(\frac{Y - \mu H}{H}\right)^2$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Relative weights:** missing 10 by 1 is as bad as missing 100 by 10.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The same derivation, with W carried along. Keep the two words apart: we choose the weights, and the votes result.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two weightings, two lines

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
weighted.votes()


# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The blue line obeys the big point. The orange line heeds the small ones, and pays with a miss of 5. Neither is right in itself. We shall find a principle at the end.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Weights need no new solver
#
# Row $k$ of the midpoint model is $Y(k) = B(k)\,\mu$:
#
# $$H(k+1) - H(k-1) = \mu_1 H(k) + \mu_2\,k^\alpha + \mu_3$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\sum W\,(Y - B\mu)^2 = \sum \bigl(\sqrt{W}\,Y - \sqrt{W}\,B\mu\bigr)^2$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Multiply **both sides** of each row by $\sqrt{W}$, and solve as usual.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The weight moves inside the square as its root. Stress "both sides", and the column of ones too: leaving that column unscaled is a bug on the sheet.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## It takes six lines

# %% jupyterlab-deck={"layer": "slide"}
def weighted_least_squares(B, Y, W):
    scaled_B, scaled_Y = [], []
    for i in range(len(Y)):
        scaled_B.append(np.sqrt(W[i]) * B[i])
        scaled_Y.append(np.sqrt(W[i]) * Y[i])
    return np.linalg.lstsq(scaled_B, scaled_Y)[0]


H = np.array([10, 20, 100])
print(weighted_least_squares(np.column_stack([H]), [2, 3, 10], 1 / H**2))

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Ask for the output before you point at it. With one vote each, it is the plain mean of the three answers.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## CFODGMW is four steps

# %% [markdown] slideshow={"slide_type": "fragment"}
# 1. **Accumulate** $x$ to $H$, with the orders $r'$ and $\delta$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# 2. **Estimate** $\mu$, with the weights $W(k) = 1/H(k+1)^2$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# 3. **Recurse** from $H(1)$ and $H(2)$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# 4. **Restore.**

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** Spell out the name: combined fractional ODGM, with weighted least squares. Only the weights are new. Row k predicts H(k+1), so its miss is measured as a share of that total.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## With the weights, the gap closes

# %% jupyterlab-deck={"layer": "slide"}
liu = gl.CFODGMW(r=0, delta=1.00492011229591, alpha=3.49253638869618)
ours = liu.fit(china.loc[:2016]).forecast(3)

print("ours:   ", ours.round(2).to_numpy())
print("printed:", printed.loc[2017:].to_numpy())

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** The fitted years agree too, to the last printed digit. The paper and the package both write r for our r′.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Leverage: how far does the fit follow a row?

# %% [markdown] slideshow={"slide_type": "fragment"}
# Add 1 to one row's $Y$, and fit again.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The model's value for that row moves by its **leverage**:
#
# 0 if the fit ignores the row, and 1 if it obeys.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Our three rows have 0.01, 0.04 and 0.95: their shares of the votes.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** With three coefficients a row has no answer of its own, so we cannot count votes. This experiment takes their place, and works for any regression.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: how much does 2016 count?
#
# With $W = 1/H^\gamma$ and $\gamma = 2$, the last of China's ten rows has under 2% of the weight. Where does it rank in leverage?
#
# - **A.** First
# - **B.** Second
# - **C.** In the middle
# - **D.** Last

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** γ = 0 is equal weights, and γ = 2 is the paper's. Take a vote, and ask one person from each camp for a reason.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Tilt the weights, and watch the leverage

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
weighted.influence()

# %% [markdown] slideshow={"slide_type": "notes"}
# **3 min.** Drag γ slowly to 2. The grey bars collapse on the right, and the last orange one hardly does. Then go to 4 and to −4, and read out the held-out error each time.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## B: the two ends steer the fit
#
# | | Equal weights | Relative weights |
# |---|---|---|
# | Leverage of 2007 | 0.52 | 0.77 |
# | Leverage of 2016 | 0.71 | 0.56 |
# | Held-out MAPE | 1.15% | 0.42% |

# %% [markdown] slideshow={"slide_type": "fragment"}
# Yet favouring the *newest* rows, with $\gamma = -4$, gives 0.50%.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** A middle row has neighbours on both sides to outvote it. Relative weights only swap the two leaders. And since opposite weightings forecast about equally well, one good result cannot tell us which is right.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Question: which slider leaves the weights alone?
#
# The weights are $1/H(k+1)^2$.
#
# - **A.** $r'$
# - **B.** $\delta$
# - **C.** $\alpha$
# - **D.** None of them

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** A quick vote. It checks that the room knows which hyperparameters make H.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Move all three hyperparameters

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
weighted.hyperparameters()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Move α first. Then raise δ to 1.05, and read both errors. Put it back, raise r′ to 1, and let the room talk you down in α until the curve returns.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## C: α never touches $H$
#
# But all three move the forecast.
#
# | $r'$ | $\delta$ | $\alpha$ | Fitted MAPE | Held-out MAPE |
# |---|---|---|---|---|
# | 0 | 1 | 3.5 | 0.53% | 0.34% |
# | 0 | 1.05 | 3.5 | 0.35% | 3.28% |
# | 1 | 1 | 0.92 | 0.79% | 0.54% |

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The second row fits best and forecasts worst. The third looks good, but we found it by watching the held-out years, so it is no honest score. The three must be chosen together: that is the lecture on tuning.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three weightings agree on the past, and not on 2030

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
weighted.readings()

# %% [markdown] slideshow={"slide_type": "notes"}
# **2 min.** The paper lists one weight too many. Its Eq. 47 points to 1/H(k+1)², and only that gives its table. The slip, 1/H(k)², even scores better on the held-out years. The curves agree on the past, yet by 2030 the slip adds over ten million people, and equal weights take away 25 million.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The best weight is one over the variance
#
# Two independent scales have the variances 1 and 4. A blend has
#
# $$\text{share}^2 \times 1 + (1 - \text{share})^2 \times 4$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# That is least at a share of 4/5: weights of 4 to 1.

# %% [markdown] slideshow={"slide_type": "fragment"}
# So relative weights assume that **the noise grows in proportion to $H$**.

# %% [markdown] slideshow={"slide_type": "notes"}
# **2½ min.** Let the room differentiate. The blend's variance is 0.8, below that of the better scale. In a regression, dividing each row by its standard deviation makes all rows equally noisy.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## On China, the misses do not grow

# %% tags=["hide-input"] jupyterlab-deck={"layer": "slide"}
weighted.funnel()

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** The funnel is what relative weights assume, and the bars are what happened. Y is about two neighbouring observations added together, so it grows far more slowly than H. Ten rows are thin evidence, so we ask more series.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## On 37 other series, equal weights often win
#
# Shanghai's districts and age bands, with three years held out.
#
# | Time power, $\alpha$ | 0 | 1 | 2 | 3.5 |
# |---|---|---|---|---|
# | Relative weights win | 18 | 9 | 7 | 5 |
# | Equal weights win | 19 | 28 | 30 | 32 |

# %% [markdown] slideshow={"slide_type": "notes"}
# **1½ min.** Without a time term it is a draw. These series move together, so they are not 37 independent trials. Still, the gain on China is plainly not a rule.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Weights are a choice, so test them
#
# - Scale each row by $\sqrt{W}$.
# - Weight is not influence: look at the leverage.
# - Relative weights reproduce the paper, but fail to help on most of Shanghai's series.
#
# Next: [sheet 07](../exercises/07_weighted_least_squares.ipynb).

# %% [markdown] slideshow={"slide_type": "notes"}
# **1 min.** On the sheet they write a weighted line, debug the paper's estimate, and find out on made-up data which weights are right.
