# %% [markdown]
# # 13 · Your own data
#
# You have a spreadsheet and a deadline. The form below takes you from the file to a forecast that you can hand in, and tells you on the way whether grey models suit your series at all. After it come the same steps as a few lines of code.
#
# Choose **Run ▸ Run All Cells**. The form opens on an example, so you can try it before you look for your file.
#
# 1. **Your data.** Upload a CSV, TSV, Excel or ods file, or paste numbers.
# 2. **What was read.** Compare the table with your file, and read the notes. The menus are for the rare file that can be read in two ways.
# 3. **Verdict and comparison.** Choose a column. If its early years belong to another era, start later.
# 4. **Forecast.** Keep Auto unless you have a reason not to, and download the table and the figure.

# %%
from greylab.show.form import Form

Form()

# %% [markdown]
# The download links save to your own computer, on Binder too. Binder is a public service, so use your own machine for confidential data.
#
# **Try this.** Go through the five regions of the example. Which get the cleanest verdict? Does the model with the lowest fitted error ever have the lowest held-out error? Then paste `5 9 4 10 3 11 4 9`.
#
# <details><summary>What you should see</summary>
#
# Liaoning and Shanghai pass every check, and there tuned FGM has both the lowest fitted error and the lowest held-out one. In the other three the best fit is not the best forecast. Guangxi and Beijing rise steadily and still fail, because their growth slowed and GM(1,1) lost to naive.
#
# The pasted numbers fail for having no direction, although GM(1,1) happens to win their hold-out. No one check is enough.
#
# </details>

# %% [markdown]
# ## The same steps in code
#
# ### Read
#
# We need a file to practise on, so we make one in the style of China's statistics bureau: a title row, the years across and newest first, a source note, and the GBK encoding. The newest year is still empty. With a file of your own, write `gl.read_table("yearbook.xlsx")`.

# %%
import pandas as pd

import greylab as gl
from greylab.judging.verdict import verdict
from greylab.show.saving import csv_bytes, png_bytes, save

file = """数据库：年度数据
指标,2020年,2019年,2018年,2017年,2016年,2015年,2014年,2013年,2012年,2011年,2010年
Aged 65+,,17603,16658,15831,15003,14386,13755,13161,12714,12288,11894
数据来源：国家统计局
""".encode("gbk")

# %%
table = gl.read_table(file)
print("\n".join(table.attrs["notes"]))
x = table["Aged 65+"]
table.tail(3)

# %% [markdown]
# The years now run upwards, and the notes list what was skipped or decided. Always look at both: a forecast of the wrong column looks just as convincing as one of the right column.
#
# ### Ask for a verdict

# %%
verdict(x)

# %% [markdown]
# These checks come from the earlier chapters: the level ratios from 01, the hold-out from 03, and a steady direction from 12. The worst mark decides. The thresholds are rules of thumb, and the reasons matter more than the headline.
#
# ### Compare

# %%
models = [gl.Auto(), gl.GM11(), gl.GTFGM(r=1, theta=5), gl.Drift(), gl.Naive()]
gl.compare(models, x, holdout=3)[["fit_mape", "test_mape"]].round(2)

# %% [markdown]
# `test_mape` is the average miss on the last three years, in per cent, when they were hidden from the model. Use it to rule out models that are far behind. Do not trust it to pick a winner among close rivals: three years are too few, and the winner's error will flatter it. We settled on Auto before looking, for the reasons in chapter 12.
#
# ### Forecast, with an interval

# %%
fit = gl.Auto().fit(x)
result = fit.interval(5, level=80).assign(forecast=fit.forecast(5))
ax = gl.plot(fit, horizon=5)
result.round().astype(int)

# %% [markdown]
# The final fit uses every year. The band is meant to hold four outcomes in five, provided that the years ahead are as hard to forecast as the last six. Hand it in with the forecast.
#
# ### Save
#
# Set `SAVE = True` to write two files beside this notebook. To fetch them from Binder, right-click each in the file browser and choose **Download**.

# %%
SAVE = False
if SAVE:
    save(csv_bytes(result), "forecast.csv")
    save(png_bytes(ax), "forecast.png")

# %% [markdown]
# A second run stops with an error, because `save` never replaces a file unless you add `replace=True`. The CSV opens in Excel with Chinese names intact. If your Excel writes decimal commas, use `csv_bytes(result, decimal=",")`.

# %% [markdown]
# ## Break it: when the reader or the model says no
#
# A refusal names its cause. Here are the three that you are most likely to meet. The first file could hold numbers near one or near a thousand, and only you can know which.

# %%
try:
    gl.read_table(b"year;sales\n2016;1,200\n2017;1,350\n2018;1,410\n2019;1,620")
except ValueError as error:
    print(error)

# %% [markdown]
# The next series has an empty year, and the last has lost that row altogether.

# %%
for broken in [x.mask(x.index == 2014), x.drop(2014)]:
    try:
        gl.Auto().fit(broken)
    except ValueError as error:
        print(error)

# %% [markdown]
# `greylab` will not invent a value for you. If you decide to, `x.interpolate()` fills an empty year from its neighbours. Say so in your report, and do not count that year in a hold-out.
#
# The more dangerous series is the one that raises no error. This one rose and then turned.

# %%
turned = pd.Series([52, 58, 66, 71, 75, 77, 76, 72, 69, 63], range(2014, 2024), name="Pupils")
ax = gl.plot(gl.GM11().fit(turned), horizon=5)
verdict(turned)

# %% [markdown]
# On these made-up numbers GM(1,1) forecasts growth, after four years of decline. One exponential cannot turn a corner. The wide band and the verdict both warn you, and so does the picture. Fit the years since the turn, or use what you know about its cause.
#
# ## What the reader takes
#
# | What | Accepted |
# |---|---|
# | Files | CSV, TSV, xlsx, xls and ods, with `sheet=` to choose a sheet |
# | Encodings | UTF-8, UTF-16, GBK and Windows-1252 are recognised. Name any other with `encoding=` |
# | Layouts | Years down or across, in either order; titles and notes above or below; no header; one bare column |
# | Years | 2019, 2019.0, 2019年 or a date. Quarters and months are read, but the models ignore seasons |
# | Missing values | Blank, NA, `..` or `—`. They are trimmed from the ends of a series, and stop a fit if they are inside it |
# | Limits | 20 MB a file, 200 MB unpacked, 2,000 points a series, 1,000 steps ahead |
#
# It needs one row or one column for each year. A long table, with the years repeated for each region, must be pivoted first.
#
# ## Before you hand it in
#
# - Plot the forecast with the data, and beside anything that it cannot exceed.
# - Name the model, its hyperparameters, and the years that it saw.
# - Give a held-out error beside drift's, and say if those years helped you to choose the model.
# - Give the interval, and keep the horizon short. Ten points say little about the next twenty.
#
# That is the end of the workbook. Back to [the map](00_start_here.ipynb).
