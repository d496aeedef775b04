# %% [markdown]
# # 00 · Start here
#
# In 2005 China had 100 million people aged 65 or over. In 2019 it had 176 million. How many hospital beds and pensions should it plan for?
#
# You have fifteen numbers to go on, one a year. That is too few for most of statistics, and it is exactly the situation that **grey forecasting** was invented for. In the next ten minutes you will make a grey forecast, bend two more with sliders, and meet the trap that runs through this whole workbook.
#
# Choose **Run ▸ Run All Cells** now, so that the sliders come alive.

# %% [markdown]
# ## A forecast in three lines

# %%
import pandas as pd

import greylab as gl
from greylab.pictures import start

# %%
china = gl.load("china")["aged_65_plus"]
fit = gl.GM11().fit(china)
ax = gl.plot(fit, horizon=4)

# %% [markdown]
# The dots are the data, in units of 10,000 people as in China's yearbooks, so 17,603 means 176 million. The solid line is what the model, called GM(1,1), makes of the years that it has seen: its **fitted** values. It copies the first dot and then follows one smooth curve, which is why it starts with a kink. The dashed line is its **forecast**. The band is meant to hold the truth 80% of the time, if the years ahead are no more surprising than the last few.
#
# Those four years are over, so we can look.

# %%
happened = gl.load("china_outturn")["aged_65_plus"]
start.outcome(fit, happened)

# %% [markdown]
# The forecast is too low every year, by more than ten million people. Even the band holds only one year of the four. In 2020 a census replaced the yearly estimates, and the figure jumped by more than in any year that the model saw. No band drawn from the past can allow for a new kind of surprise.
#
# But the model is at fault too. It assumes a steady percentage growth, and China's ageing was speeding up. Can a more flexible model do better?

# %% [markdown]
# ## Three knobs: r, δ and α
#
# To judge a forecast without waiting for the future, we hide the last three years from the model. They are **held out**, and drawn as open circles. The score is the **MAPE**, or mean absolute percentage error: the average miss, in per cent. Any model should have to beat the **naive** forecast, which repeats the last value.
#
# The model below is CFODGMW, a combined fractional discrete grey model with weights. You will build it a word at a time in chapters 04 to 07. For now, treat its three settings, or **hyperparameters**, as knobs. The right-hand panel shows each error as actual − model, so above zero the model is too low.
#
# **Try this.** Drag α slowly from 1 up to 5, and watch the held-out MAPE under the picture. Which α would you trust? Leave it there and nudge r and δ. For fine steps, click a slider's handle and use the arrow keys.

# %%
gl.explore(gl.CFODGMW(r=0, delta=1, alpha=1), china, holdout=3)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# The lowest held-out error is 0.17%, at α = 1.11, against 10% for the naive forecast. But it lies on a cliff edge: at α = 1.2 the error is 7.6%. Further on comes a broad valley, with 0.32% at α = 3.54. The other two knobs are touchy too. From that valley, δ = 1.2 or r = 0.3 pushes the error past 5%.
#
# Whichever α you chose, you found it by looking at the held-out years. A real forecaster cannot.
#
# </details>

# %% [markdown]
# ## Another knob: θ
#
# A second model, GT-FGM (Grey Theta with a fractional grey model), draws a grey trend and then ties it to the latest data. The slider θ sets how much of the trend to believe. Leave the other two for chapter 08: s sets how quickly the model reacts, and r = 1 here means what r = 0 meant above, because the two papers count differently.
#
# **Try this.** Predict what the forecast will look like with no trend at all, then drag θ down to 1.

# %%
gl.explore(gl.GTFGM(r=1, theta=3), china, holdout=3)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At θ = 1 the forecast is flat and lies on top of the naive one. As θ rises, more of the trend comes back: half of it at θ = 2, and 80% at θ = 5.
#
# </details>

# %% [markdown]
# ## The trap: fitting is not forecasting
#
# The **Tune** button searches for the settings with the lowest *fitted* error, which can be measured before the future arrives. Here is such a search in code, beside GM(1,1) and two rules of thumb. The second of them, **drift**, lays a ruler through the first and last points.

# %%
models = {
    "Naive": gl.Naive(),
    "Drift": gl.Drift(),
    "GM(1,1)": gl.GM11(),
    "CFODGMW, tuned": gl.Tuned(gl.CFODGMW, method="grid"),
}
columns = ["fit_mape", "test_mape"]
gl.compare(models, china, holdout=3)[columns].round(1)

# %% [markdown]
# `fit_mape` is the error on the years that the model saw, and `test_mape` the error on the held-out ones. The tuned model fits best and forecasts best, and it is tempting to think that one follows from the other. Now try the province of Anhui, which has only ten years of data.

# %%
anhui = gl.load("regions")["Anhui"]
gl.compare(models, anhui, holdout=3)[columns].round(1)

# %% [markdown]
# The same model fits almost perfectly and misses by 42%. The ruler wins, with 4.5%. We chose an extreme case, but keep it in mind whenever a paper, or this workbook, shows you a close fit.

# %% [markdown]
# ## The little pandas that you need
#
# You need first-year calculus, least squares and a little NumPy. The data come in pandas, and this is all of it that we assume. `gl.load` gives a table, and `table["column"]` picks out a **Series**: an array whose values are labelled with their years.

# %%
x = gl.load("chongqing")["aged_65_plus"]
print("the years:    ", x.index.to_numpy())
print("plain values: ", x.to_numpy())
print("one year:     ", x[2017])
print("mean, sum, max:", x.mean().round(1), x.sum().round(1), x.max())

# %% [markdown]
# There are two ways to slice. `.loc` goes by year, and **includes** its end. `.iloc` goes by position, like a list, and leaves its end out. `pd.DataFrame` puts several Series side by side, matching their years.

# %%
pd.DataFrame({"x": x, "x.loc[:2016]": x.loc[:2016], "x.iloc[:-3]": x.iloc[:-3]}).loc[2013:]

# %% [markdown]
# `NaN`, "not a number", marks a year with no value. Arithmetic between two Series matches their years in the same way. Finally, a list in the brackets picks out several columns or years at once, and `.round(1)` rounds a whole table, as in the comparisons above.

# %% [markdown]
# ## The map
#
# A chapter takes 30 to 45 minutes. Chapters 06, 09, 11, 12, 14 and 15 are two such sittings each. **With a deadline, read 02 and 03 and then go to 13.**
#
# | | Chapter | The question it answers |
# |---|---|---|
# | **The basics** | [01 Accumulation](01_accumulation.ipynb) | Why do grey models add the data up first? |
# | | [02 GM(1,1)](02_gm11.ipynb) | How do ten numbers become a forecast? |
# | | [03 Checking a forecast](03_checking_a_forecast.ipynb) | How do I know whether it is any good? |
# | **Refinements** | [04 Fractional accumulation](04_fractional_accumulation.ipynb) | What does r do? |
# | | [05 Combined accumulation](05_combined_accumulation.ipynb) | What does δ do? |
# | | [06 Midpoint discretisation](06_midpoint_discretisation.ipynb) | What does α do, and why does the fit zig-zag? |
# | | [07 Weighted least squares](07_weighted_least_squares.ipynb) | Which years should count most? |
# | | [08 Theta correction](08_theta_correction.ipynb) | What does θ do? |
# | | [09 Tuning](09_tuning.ipynb) | How does a swarm choose them all? |
# | **At work** | [10 China](10_china.ipynb) | Did a published forecast come true? |
# | | [11 Shanghai](11_shanghai.ipynb) | Do 37 forecasts of one city add up? |
# | | [12 Does it work?](12_does_it_work.ipynb) | What happens on data that nobody chose? |
# | | [13 Your own data](13_your_own_data.ipynb) | What about my spreadsheet? |
# | **Further** | [14 What drives it?](14_what_drives_it.ipynb) | Can other series help to forecast mine? |
# | | [15 Awkward series](15_awkward_series.ipynb) | What about shocks, seasons and uneven gaps? |
#
# Each chapter links to an exercise sheet that checks your answers, and to its solutions. The [project](exercises/project.ipynb) takes you through a whole forecast. The [glossary](glossary.md) gives the terms in English and Chinese. For teaching, the folder `lectures/` has slides for chapters 01 to 12, 14 and 15, starting with [lecture 01](lectures/01_accumulation.ipynb).
#
# The cases come from four papers, which we call by their authors: **Duan** on Chongqing, **Pei** on Shanxi, **Liu et al.** on China and five regions, and **Guo et al.** on Shanghai.

# %% [markdown]
# ## How to use a notebook
#
# - **Run a cell** with Shift+Enter. Cells depend on the ones above them, so run from the top. Every chapter runs on its own.
# - **A still picture** that says "Run this cell to move" stands in for sliders until you run its cell.
# - **Predict before you drag.** A wrong guess teaches more than a right one. Answers are folded under each task.
# - **Change things.** If you get lost, choose Kernel ▸ Restart Kernel and Run All Cells.
# - **Read the source.** Run `gl.GM11??` or `start.outcome??` in a cell to see the code behind a model or a picture.
# - **On Binder** nothing is kept after you leave, so download any notebook that you have changed.

# %% [markdown]
# ## Notation
#
# One rule holds everywhere: an error is **actual − model**, so a positive error means that the model was too low. There is no need to learn the symbols now.
#
# <details><summary>The symbols, by the chapter that brings them in</summary>
#
# | Chapter | Symbol | Meaning |
# |---|---|---|
# | 01 | $x(k)$ | The observation at time $k = 1, \dots, n$. In a NumPy array it is `x[k - 1]` |
# | | $X(k)$ | The accumulated series. Papers write $x^{(0)}$ and $x^{(1)}$ for our $x$ and $X$ |
# | | $q$, $c$, $\sigma$ | A growth factor, the shift, and a standard deviation |
# | | $R^2$ | The share of a variance that a line explains |
# | 02 | $\hat x(k)$ | A hat marks a model's value: fitted for $k \le n$, and a forecast after that |
# | | $e(k)$ | The residual, $x(k) - \hat x(k)$. With a power, as in $e^{-a}$, $e$ is the usual constant |
# | | $t$, $g$ | Continuous time, and a gap |
# | | $z(k)$, $\lambda$ | The background value, and its weight |
# | | $a$, $b$, $B$, $Y$ | The coefficients of GM(1,1), and the two sides of its least squares |
# | 03 | $C$, $P$ | The posterior ratio, and the small-error probability |
# | | $h$ | The number of steps ahead, so that a forecast is $\hat x(n+h)$ |
# | 04 | $r$, $w(j)$ | The order of accumulation, which is 1 for the running total, and its weights. $i$ and $j$ only count |
# | | $y$, $\Gamma$ | A placeholder in a power series, and the gamma function |
# | 05 | $\delta$, $u(i)$, $U(k)$ | The Hausdorff order, its weights, and their sum over the data |
# | | $r'$, $H(k)$ | The order applied on top of $U$, and the result. So $r' = r - 1$. Liu et al., `gl.CFODGMW` and its slider call it r |
# | 06 | $\beta_1, \beta_2, \beta_3$ and $\mu_1, \mu_2, \mu_3$ | The coefficients of the discrete models, and of the midpoint model |
# | | $\alpha$ and $b_0, b_1, \dots$ | The power of time, and the coefficients of the forcing |
# | | $\xi_1$, $\xi_2$, $\Delta t$, $X'$ | The characteristic roots, a step in time, and the derivative of $X$ |
# | 07 | $W(k)$, $\gamma$ | The weight of a row in least squares, and its exponent |
# | | $B(k)$, $Y(k)$ | One row of $B$, and of $Y$ |
# | 08 | $\theta$, $L(k)$, $s$, $S(k)$ | The Theta coefficient, the theta line, the smoothing, and the smoothed value |
# | | $\hat y(k)$ | The corrected model's value. In that chapter $\hat x(k)$ is the trend alone |
# | 09 | $p$, $v$, $\omega$, $\varepsilon_1$, $\varepsilon_2$ | A particle's position, velocity and inertia, and random numbers |
# | | $A$, $G$, $\ell$, $R$ | The quantities that move a whale |
# | 11 | $K$, $\nu$ | A ceiling, and the Bernoulli power |
# | | $f_i$, $V_i$ | The forecast of a part, and its variance. $f_0$ and $V_0$ are the whole's |
# | 12 | $\Delta x$, $\kappa$, $\varphi$, $t^*$ | A yearly change, steadiness, damping, and Student's multiplier |
# | 14 | $d_i(k)$, $D_i(k)$, $\rho$ | A driver, its running total, and the distinguishing coefficient |
# | 15 | $m$, $t(k)$, $\Delta t(k)$ | The number of seasons in a cycle, an observation's time, and the gap before it |
#
# </details>

# %% [markdown]
# **Sources.** The data and CFODGMW are from Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478. GT-FGM is from Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*. What happened in 2020 is the census count, and 2021 to 2023 are official year-end figures. Every data set carries its source: try `gl.load("china").attrs`.
#
# [Glossary](glossary.md) · Next: [01 · Accumulation](01_accumulation.ipynb)
