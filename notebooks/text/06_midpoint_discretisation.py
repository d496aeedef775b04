# %% [markdown] slideshow={"slide_type": "slide"}
# # 06 · Midpoint discretisation
#
# Liu et al. fitted their model to China's population aged 65 or over, from 2005 to 2016, and forecast three more years. On the left are the values that they print. On the right we subtract each year from the next.

# %% slideshow={"slide_type": "skip"}
import numpy as np

import greylab as gl
from greylab.show import axes, draw, live, slider

china = gl.load("china")["aged_65_plus"]
train, test = china.loc[:2016], china.loc[2017:]
PEOPLE, RISE = "Aged 65+ (10,000 people)", "Yearly rise (10,000 people)"

# %%
printed = gl.published("liu2022_table4")["CFODGMW"]

left, right = axes(PEOPLE, RISE)
for ax, data, model in [(left, china, printed), (right, china.diff(), printed.diff())]:
    draw(ax, data.loc[:2016], "observed")
    draw(ax, data.loc[2017:], "held out")
    draw(ax, model, "printed", "Liu et al.", linestyle="-", linewidth=0.8)

# %% [markdown]
# The model follows the speeding up that defeats GM(1,1). But it also has China ageing quickly in even years and slowly in odd ones, without a single exception. The data have no such rhythm. Where does it come from?
#
# By the end of this chapter you will have built the equation behind both effects. You will know what the slider α does, why the fit zig-zags, and how to tell from one coefficient whether the zig-zag will fade. We work on the plain running total $X$ throughout.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Skip the integral: DGM
#
# GM(1,1) is biased because it goes from yearly data to a differential equation and back, with a trapezium on the way. But chapter 01 gave us an exact law for a series that starts at $c$ and grows by the factor $q$, namely $X(k+1) = q\,X(k) + c$. Why not fit that?
#
# $$X(k+1) = \beta_1 X(k) + \beta_2, \qquad k = 1, \dots, n-1.$$
#
# This is the **discrete grey model**, DGM. Take 8, 12, 18, 27 again, with totals 8, 20, 38, 65:
#
# $$20 = 8\beta_1 + \beta_2, \qquad 38 = 20\beta_1 + \beta_2, \qquad 65 = 38\beta_1 + \beta_2.$$
#
# The first two give $\beta_1 = 1.5$ and $\beta_2 = 8$, and the third agrees. On real data we use least squares. There is no differential equation to solve: start at $\hat X(1) = x(1)$ and apply the rule again and again. A rule used like this is a **recursion**. The next total is $1.5 \times 65 + 8 = 105.5$, which restores to 40.5.

# %%
for model in [gl.GM11(), gl.DGM()]:
    print(f"{model.name:5}", model.fit([8, 12, 18, 27]).forecast(3).round(3).tolist())

# %% [markdown]
# DGM continues the 50% growth exactly. A model that does so on the curve that it assumes is called **unbiased**. The reason is simple: DGM forecasts with the very equation that it estimated.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Let time into the equation
#
# DGM is still one exponential. Suppose instead that only part of the population grows, on top of a constant $d$, so that $x(k) = c\,q^{k-1} + d$. The constant adds $dk$ to the total. What remains, $X(k) - dk$, obeys the old law:
#
# $$X(k+1) - d\,(k+1) = q\,\bigl(X(k) - dk\bigr) + c.$$
#
# Move $d\,(k+1)$ across, and a term in $k$ appears, with the coefficient $(1-q)\,d$:
#
# $$X(k+1) = \beta_1 X(k) + \beta_2\,k + \beta_3.$$
#
# This is **NDGM**, the non-homogeneous DGM. Its growth rate can change, as the exponential gains on the constant.
#
# Why stop at the first power of time? Put any **time power** $\alpha$ into the whitening equation, where $c$ now stands for a third coefficient:
#
# $$\frac{dX}{dt} + aX = b\,t^\alpha + c.$$
#
# This is GM(1,1,$t^\alpha$). For most $\alpha$ its solution holds an integral with no elementary formula. `gl.GMT` computes that integral numerically, and `gl.GMP` is its cousin with a polynomial in $t$ on the right. Liu et al. take DGM's way out: turn the equation into a recursion. For that they need a stand-in for $dX/dt$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three ways to measure a slope
#
# With values a step $\Delta$ apart, we can look ahead, look back, or look both ways:
#
# $$\underbrace{\frac{X(t+\Delta) - X(t)}{\Delta}}_{\text{forward}} \qquad \underbrace{\frac{X(t) - X(t-\Delta)}{\Delta}}_{\text{backward}} \qquad \underbrace{\frac{X(t+\Delta) - X(t-\Delta)}{2\Delta}}_{\text{midpoint}}$$
#
# Try them on $X = t^2$ at $t = 3$, where the true slope is 6. With $\Delta = 1$ the values are 4, 9 and 16. Forward gives 7, backward gives 5, and the midpoint formula, which is their mean, gives 6. Taylor's series shows why:
#
# $$X(t \pm \Delta) = X(t) \pm \Delta X' + \frac{\Delta^2}{2} X'' \pm \frac{\Delta^3}{6} X''' + \dots$$
#
# Subtract $X(t)$ and divide by $\Delta$. The forward slope is $X' + \Delta X''/2 + \dots$, and the backward slope is $X' - \Delta X''/2 + \dots$. In their mean these two errors cancel, leaving $X' + \Delta^2 X'''/6 + \dots$.
#
# **Try this.** Below, $X = e^t$, whose slope at $t = 0$ is 1. Set Δ to 0.2 and read the errors. Predict all three at Δ = 0.1, then check.

# %%
SLOPES = {"Forward": (0, 1, "orange"), "Backward": (-1, 0, "purple"), "Midpoint": (-1, 1, "blue")}


def slope_error(start, end):
    return 100 * abs((np.exp(end) - np.exp(start)) / (end - start) - 1)


# %% slideshow={"slide_type": "skip"}
def chords(left, right, step):
    errors = []
    for name, (start, end, colour) in SLOPES.items():
        ends = step * np.array([start, end])
        draw(left, (ends, np.exp(ends)), colour, name, marker="o", markersize=4)
        draw(right, ([step], [slope_error(*ends)]), colour, marker="o", markersize=8)
        errors.append(f"{name} {slope_error(*ends):.2f}%")
    return f"Error in the slope. {', '.join(errors)}."


# %% slideshow={"slide_type": "slide"}
left, right = axes("$X(t)$", "Error in the slope (%)", xlabel=["t", "Size of step, Δ"])
t, sizes = np.linspace(-1.1, 1.1, 50), np.geomspace(0.02, 1, 30)
draw(left, (t, np.exp(t)), "black", linewidth=0.8)
draw(left, (t, 1 + t), "baseline", "True slope")
for start, end, colour in SLOPES.values():
    draw(right, (sizes, slope_error(start * sizes, end * sizes)), colour, linewidth=1)
right.set(xscale="log", yscale="log")
live(chords, left, right, step=slider("Δ", 0.02, 1, start=0.8))


# %% [markdown]
# <details><summary>What you should see</summary>
#
# Halving Δ roughly halves the forward error, from 10.70% to 5.17%, and the backward error likewise. The midpoint error falls to a quarter, from 0.67% to 0.17%. On logarithmic axes an error proportional to $\Delta^2$ is a line twice as steep as one proportional to $\Delta$.
#
# Yearly data fix the step at one year. What counts then is how much the curve bends in a year: for $e^{0.04t}$, one year is like Δ = 0.04 here. The errors are about 2% forward and 0.03% at the midpoint.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The midpoint model: ODGM
#
# Put the midpoint slope, with $\Delta = 1$, into the whitening equation at $t = k$:
#
# $$\frac{X(k+1) - X(k-1)}{2} + aX(k) = b\,k^\alpha + c.$$
#
# Multiply by 2, and write $\mu_1 = -2a$, $\mu_2 = 2b$ and $\mu_3 = 2c$:
#
# $$X(k+1) - X(k-1) = \mu_1 X(k) + \mu_2\,k^\alpha + \mu_3, \qquad k = 2, \dots, n-1.$$
#
# Liu et al. call this the optimised discrete grey model, **ODGM**. Each $k$ gives one **row** of a least-squares problem. A row needs a neighbour on both sides, so $n$ points give $n - 2$ rows, and three coefficients need at least five points. We choose $\alpha$ beforehand: it is a hyperparameter.
#
# To forecast, move $X(k-1)$ to the right and run the recursion. It needs *two* values to start, so we copy $X(1)$ and $X(2)$ from the data.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### By hand
#
# Take five numbers that triple, and leave out the time term for now.
#
# | $k$ | 1 | 2 | 3 | 4 | 5 |
# |---|---|---|---|---|---|
# | $x(k)$ | 6 | 18 | 54 | 162 | 486 |
# | $X(k)$ | 6 | 24 | 78 | 240 | 726 |
# | $X(k+1) - X(k-1)$ | | 72 | 216 | 648 | |
#
# The three rows are
#
# $$72 = 24\mu_1 + \mu_3, \qquad 216 = 78\mu_1 + \mu_3, \qquad 648 = 240\mu_1 + \mu_3.$$
#
# Subtracting the first from the second gives $144 = 54\mu_1$, so $\mu_1 = 8/3$ and $\mu_3 = 8$. The third agrees. The next total is
#
# $$\hat X(6) = 240 + \tfrac83 \times 726 + 8 = 2184,$$
#
# which restores to $2184 - 726 = 1458$. That is three times 486, so ODGM is unbiased here too.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Write it, then import it

# %%
def estimate(x, alpha):
    X, k = np.cumsum(x), np.arange(2, len(x))
    B = np.column_stack([X[1:-1], k**alpha, np.ones(len(k))])
    return np.linalg.lstsq(B, X[2:] - X[:-2])[0]


# %%
def predict(x, mu, alpha, length):
    X = [x[0], x[0] + x[1]]
    for k in range(2, length):
        X.append(X[-2] + mu[0] * X[-1] + mu[1] * k**alpha + mu[2])
    return np.diff(X, prepend=0)


# %% [markdown]
# The recursion feeds on its own values, and never looks at the data again after the first two. We test it on Liu et al.'s second example, $2 \cdot 3^k + 2$: an exponential plus a constant, which calls for $\alpha = 1$.

# %%
exact = 2 * 3 ** np.arange(1, 8) + 2
mu = estimate(exact[:5], alpha=1)
print("μ:    ", mu.round(4))
print("model:", predict(exact, mu, 1, length=7).round().astype(int))
print("exact:", exact)

# %% [markdown]
# The coefficients are the paper's, $8/3$, $-16/3$ and 12, and the two unseen values are exact. Now for China, beside the package.

# %% slideshow={"slide_type": "slide"}
observed = train.to_numpy()
ours = predict(observed, estimate(observed, 3.5), 3.5, length=15)
fit = gl.ODGM(alpha=3.5).fit(train)
print("same values:", np.allclose(ours, [*fit.fitted, *fit.forecast(3)]))
fit


# %% [markdown]
# The two agree. Since $\mu_1 = -2a$, the first coefficient stands for growth of about 3.3% a year. The second looks small, but it multiplies $k^{3.5}$, which passes 4,000 by the last row.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What α does
#
# Least squares mixes three columns: a constant, $X(k)$ and $k^\alpha$. The left panel shows the shapes of the last two, each scaled to run from 0 to 1. The time term can supply whatever bend the running total lacks, and $\alpha$ says where that bend lies. The right panel shows the yearly rises that result.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** Raise α from 2 to 5. Which years does the time term act on, and what happens to the forecast? Then step slowly from 1.1 to 1.3, and finally from 0.01 to 0.

# %% slideshow={"slide_type": "skip"}
def unit_range(column):
    return (column - column[0]) / (column[-1] - column[0] or 1)


def time_power(left, right, alpha):
    fit = gl.ODGM(alpha).fit(train)
    rise = np.diff([*fit.fitted, *fit.forecast(3)])
    draw(left, (np.arange(2, 12), unit_range(np.arange(2, 12) ** alpha)), "orange", r"$k^\alpha$")
    draw(right, (china.index[1:12], rise[:11]), "fitted")
    draw(right, (china.index[11:], rise[10:]), "forecast")
    error = gl.mape(test, fit.forecast(3))
    return f"μ1 = {fit.params['mu1']:.3f}. MAPE: fitted {fit.mape:.2f}%, held out {error:.2f}%."


# %%
left, right = axes("Column, scaled from 0 to 1", RISE, xlabel=["k", "Year"])
draw(left, (np.arange(2, 12), unit_range(observed.cumsum()[1:-1])), "accumulated", "$X(k)$")
draw(right, china.diff().loc[:2016], "observed")
draw(right, china.diff().loc[2017:], "held out")
right.set_ylim(-150, 1200)
live(time_power, left, right, alpha=slider("α", 0, 5, start=2))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# A large α keeps the time term asleep in the early years and wakes it at the end, so the forecast climbs faster. The held-out error falls from 2.09% at α = 2 to 0.66% at α = 4, while the fitted error *rises* from 0.47% to 0.71%. The fitted years would not have led you to the better forecast.
#
# Near α = 1.22 the two columns lie on top of each other, and the forecast lurches. It jumps again between 0.01 and 0.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# Both surprises stand out when we try every α in turn.

# %%
powers = np.arange(1, 501) / 100
fits = [gl.ODGM(alpha).fit(train) for alpha in [0, *powers]]
curves = [[gl.mape(test, f.forecast(3)) for f in fits], [f.params["mu1"] for f in fits]]

panels = axes("Held-out MAPE (%)", r"$\mu_1$", xlabel="Time power, α")
for ax, curve in zip(panels, curves, strict=True):
    draw(ax, (powers, curve[1:]), "blue", "α above 0")
    draw(ax, ([0], curve[:1]), "orange", "α = 0", marker="o", linestyle="none")
print(", ".join(f"α = {i / 100}: {curves[0][i]:.2f}%" for i in (0, 1, 117, 125)))


# %% [markdown]
# **The lurch near 1.22.** Over these years China's running total has almost exactly the shape of $k^{1.22}$. Least squares can hardly tell the two columns apart, so tiny differences decide how it shares the work between them. As $\alpha$ goes from 1.17 to 1.25, $\mu_1$ swings from 0.30 to −0.13 and the held-out error from 0.31% to 5.46%. That 0.31% is luck, on the edge of a cliff.

# %% [markdown] slideshow={"slide_type": "slide"}
# **The jump at 0.** Since $k^0 = 1$, the time column repeats the constant. `greylab` gives the redundant column the coefficient 0, which leaves the model that we worked by hand. But for a small positive $\alpha$,
#
# $$k^\alpha = e^{\alpha \ln k} \approx 1 + \alpha \ln k.$$
#
# The constant column absorbs the 1, and least squares makes $\mu_2$ as large as it takes to undo the factor $\alpha$. So as $\alpha$ tends to 0 the model tends to one with a term in $\ln k$, and at 0 it loses that term.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Break it: the second root
#
# Now for the zig-zag. The left side of ODGM, $X(k+1) - X(k-1)$, is $x(k+1) + x(k)$: the sum of two neighbouring years. Add 100 to every even year and take 100 from every odd one, and those sums do not change. The equation can barely see a zig-zag, so it does little to remove one.
#
# To be exact, run the recursion twice from slightly different starts, and call the difference $D(k)$. The time term and the constant cancel:
#
# $$D(k+1) = D(k-1) + \mu_1 D(k).$$
#
# Try $D(k) = \rho^k$, and divide by $\rho^{k-1}$. That leaves $\rho^2 = 1 + \mu_1 \rho$, a quadratic with two **roots**:
#
# $$\rho_1, \rho_2 = \frac{\mu_1 \pm \sqrt{\mu_1^2 + 4}}{2}, \qquad \rho_1 \rho_2 = -1.$$
#
# Any two starting values can be matched by a mixture of $\rho_1^k$ and $\rho_2^k$, so every $D$ is such a mixture. The positive root is the growth factor that we wanted. In the example by hand it is 3. The other, $\rho_2 = -1/\rho_1$, is negative, so its powers change sign every year. The differential equation has nothing like it. It came in with the midpoint formula.

# %% [markdown]
# ### Will it fade?
#
# Below we add 1 to the second starting value, so that $D(1) = 0$ and $D(2) = 1$, and watch what becomes of it in the restored values.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Try this.** The slider starts near China's $\mu_1$. How long does the zig-zag take to halve? Predict what happens for a shrinking series, where $\mu_1$ is negative.

# %% slideshow={"slide_type": "skip"}
def nudge(left, right, mu1):
    roots = (mu1 + np.array([1, -1]) * np.sqrt(mu1**2 + 4)) / 2
    k = np.arange(1, 26)
    draw(left, (k, roots[0] ** (k - 1)), "green", r"Powers of $\rho_1$")
    draw(left, (k, roots[1] ** (k - 1)), "purple", r"Powers of $\rho_2$", linewidth=1)
    draw(right, (k, predict([0, 1], [mu1, 0, 0], 1, 25)), "blue", "Effect of the nudge", marker=".")
    return f"The roots are {roots[0]:.3f} and {roots[1]:.3f}."


# %%
left, right = axes("Power of a root", "Change in the restored value", xlabel="k")
left.set_ylim(-7, 7)
right.set_ylim(-7, 7)
live(nudge, left, right, mu1=slider("μ1", -0.15, 0.15, start=0.066, step=0.002))

# %% [markdown]
# <details><summary>What you should see</summary>
#
# At $\mu_1 = 0.066$ the second root is −0.968. The zig-zag shrinks by about 3% a year, and takes 21 years to halve. At $\mu_1 = 0$ it lasts for ever. For negative $\mu_1$ the second root is the larger in size, and the zig-zag grows until it swamps the trend.
#
# So the midpoint recursion is calm when growth is fast, and shaky on slow or falling series, which is what populations are.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# On real data the nudge is always there, because the two copied values never lie exactly on a smooth trend. Anhui, which we chose to make the point, has an unusually large rise between its first two years.

# %%
anhui = gl.load("regions")["Anhui"]
panels = axes("Anhui (10,000 people)", "", title=["DGM", "ODGM with α = 0"])
for ax, model in zip(panels, [gl.DGM(), gl.ODGM(alpha=0)], strict=True):
    ax.set_ylim(580, 920)
    gl.plot(model.fit(anhui.loc[:2016]), horizon=3, level=None, ax=ax, held_out=anhui.loc[2017:])

# %% [markdown]
# Both models assume one exponential and have two coefficients. DGM has a single root, $\beta_1$, and stays smooth. ODGM carries its starting error through every fitted year and into the forecast. Neither foresees the climb after 2016.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Is the better slope a better forecast?
#
# DGM is the forward formula in disguise: $X(k+1) - X(k) + aX(k) = b$ rearranges to DGM with $\beta_1 = 1 - a$. So we can set forward against midpoint on China, with the same columns on each side.

# %%
models = {
    "No time term, forward (DGM)": gl.DGM(),
    "No time term, midpoint": gl.ODGM(alpha=0),
    "α = 1, forward (NDGM)": gl.NDGM(),
    "α = 1, midpoint": gl.ODGM(alpha=1),
    "Drift": gl.Drift(),
}
gl.compare(models, china, holdout=3)[["fit_mape", "test_mape"]].round(2)

# %% [markdown]
# The time term earns its place: it cuts the held-out error to about a third. The midpoint formula does not, for in both pairs it is a little worse. Its smaller error makes $-\mu_1/2$ a better estimate of $a$, but a recursion does not need $a$. The forward formula's error simply goes into $\beta_1$, and comes out again when we forecast with the same equation.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Summary
#
# - **DGM** and **NDGM** forecast with the recursion that they estimate. They are exact on an exponential, and NDGM also on an exponential plus a constant.
# - The **midpoint formula** has an error proportional to $\Delta^2$, against $\Delta$ for the forward and backward ones.
# - **ODGM** fits $X(k+1) - X(k-1) = \mu_1 X(k) + \mu_2 k^\alpha + \mu_3$ on $n - 2$ rows, and recurses from two copied values.
# - **α** shapes the time term. The fit is unstable where $k^\alpha$ resembles $X(k)$, and jumps at 0.
# - The recursion has a **second root**, $-1/\rho_1$, which makes the zig-zag. It fades slowly for a small positive $\mu_1$, and grows for a negative one.
#
# Our ODGM zig-zags like the published fit, but its numbers are not yet the same. One ingredient is missing.
#
# **Sources.** Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478: Eq. 2 to 10 for ODGM, Theorem 3 for the two exact series, and Table 4. GM(1,1,$t^\alpha$) is due to Qian et al., as cited there. DGM is due to Xie and Liu (2009), as cited in Guo, Li, Zhu, Yang and Jin (2023), *BMC Geriatrics*.
#
# [Exercises for this chapter](exercises/06_midpoint_discretisation.ipynb) · Next: [07 · Weighted least squares](07_weighted_least_squares.ipynb)
