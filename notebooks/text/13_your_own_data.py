# %% [markdown]
# # 13 · Your own data
#
# You have a file and a deadline. Someone wants to know how many people aged 65 or over the province of Liaoning will have in 2022, and wants to see the working. Here is the file: a plain CSV, in units of 10,000 people.

# %%
import io

import pandas as pd

import greylab as gl
from greylab.judging.verdict import verdict
from greylab.pictures import own_data
from greylab.show.form import Form
from greylab.show.saving import csv_bytes, save

# %%
text = """year,Liaoning,Anhui
2010,438.35,608.69
2011,453.16,680.92
2012,473.72,723.35
2013,488.22,738.05
2014,513.55,712.31
2015,542.25,720.65
2016,571.74,743.46
2017,602.20,774.34
2018,635.91,820.17
2019,680.07,886.77
"""

# %% [markdown]
# By the end of this chapter it will be a report that you can hand in. We get there twice: with a form that needs no code, and then with a few lines that you can keep and run again.
#
# ## Without code: the form
#
# Choose **Run ▸ Run All Cells**. The form opens on an example, which has these two provinces and three more regions.
#
# 1. **Your data.** Upload a CSV, TSV, Excel or ods file, or paste numbers.
# 2. **What was read.** Compare the table with your file, and read the notes. The menus are for the rare file that can be read in two ways.
# 3. **Verdict and comparison.** Choose a series, or type part of its name. If its early years belong to another era, start later.
# 4. **Forecast.** The menu has the four papers' models. Choose one with hyperparameters, and its sliders and **Tune** appear. With no reason to prefer any, keep **Auto**, a weighted average of a few simple forecasts with nothing to tune. If you were asked for GM(1,1), choose that.
# 5. **Report.** Write it in English or Chinese, and download it.

# %%
Form()

# %% [markdown]
# The links save to your own computer, on Binder too. Binder is a public service, so use your own machine for confidential data.
#
# **Try this.** Predict whether the model with the lowest fitted error will have the lowest held-out error, and go through the five regions. Then choose Anhui and "CFODGMW, tuned", write the report, and read its hold-out. Move a slider, and write it again. What has changed?
#
# <details><summary>What you should see</summary>
#
# Tuned CFODGMW has the closest fit in every region, and the best forecast in none. On Anhui it misses by about a third. (Chapter 00 used another search, and did worse still.) The five regions have five different winners, so the winner on three years says little. Auto never wins, and is always among the first five of the nineteen.
#
# The sliders and Tune work on all the years, as a final forecast should. So a fair test must start again: the report repeats the search without the last three years, and gets other values. It cannot repeat what you did by hand, having seen those years. Its section is then headed "Refit", and says that it is not a hold-out.
#
# </details>

# %% [markdown]
# ## The same steps in code
#
# ### Read
#
# `io.StringIO` lets a text stand in for a file. With a file of your own, put it beside this notebook and write `gl.read_table("my file.xlsx")`.

# %%
table = gl.read_table(io.StringIO(text))
x = table["Liaoning"]
table.iloc[-3:]

# %% [markdown]
# The years label the rows, and each column is a series. Real downloads are seldom so tidy. The next one is a **long table**, with a row for each place and year. It also has a title, runs backwards, flags one value as provisional, and lacks another.

# %%
download = """Pupils (thousands)
Town,Year,Pupils
Ashby,2023,6.3 (p)
Ashby,2022,6.1
Ashby,2021,5.8
Brook,2023,..
Brook,2022,4.4
Brook,2021,4.5
"""
towns = gl.read_table(io.StringIO(download))
print("\n".join(towns.attrs["notes"]))
towns

# %% [markdown]
# It needs no arguments, and the notes list what was skipped or decided. **Always check a value or two against the file.** A forecast of the wrong column looks just as convincing as one of the right column.
#
# <details><summary>What else it reads</summary>
#
# | What | Accepted |
# |---|---|
# | Files | CSV, TSV, xlsx, xls and ods. `sheet=` chooses a sheet |
# | Layouts | Years down or across, long tables, stacked tables, one bare column, or a pasted line such as `x0 = [212, 230, 251]` |
# | Times | Any label that holds a year, such as 2019年 or 2019/20. Also quarters, months, weeks and days |
# | Missing values | Blank, `NA`, `..`, `***`, `#DIV/0!` and the like |
# | Encodings | UTF-8, UTF-16, GBK and Windows-1252. Name another with `encoding=` |
# | Limits | 20 MB a file, and 2,000 points a series |
#
# </details>
#
# ### Ask for a verdict

# %%
verdict(x)

# %% [markdown]
# The level ratios and the hold-out are chapter 03's. The **direction** is the size of the net change, as a share of all the movement up and down. The series 10, 14, 12, 16 moves by 4 + 2 + 4 = 10 and ends 6 higher, so it scores 60%. Below 80% earns a question mark, and below 50% a cross.
#
# The worst mark decides the headline. The thresholds are rules of thumb, so read the reasons.
#
# ### Compare, then forecast
#
# Choose the model *before* you see its held-out error. Suppose that we were asked for GM(1,1). Beside it go the two baselines, Auto, and **Damped**, a trend that flattens as it goes on. Chapter 12 explains those two, but you can use them without it.

# %%
models = [gl.GM11(), gl.Auto(), gl.Damped(), gl.Drift(), gl.Naive()]
gl.compare(models, x, holdout=3)[["test_mape", "test_mae"]].round(2)

# %% [markdown]
# GM(1,1) misses the last three years by 2.34%, and beats both baselines. Auto and Damped do better still. Use such a table to rule out models that are far behind. If you use it to pick the winner, that winner's error will flatter it. We keep our choice, and refit on every year.

# %%
fit = gl.GM11().fit(x)
result = fit.interval(3, level=80)
result["forecast"] = fit.forecast(3)  # adds a column
result.round(1)

# %% [markdown]
# Our answer for 2022 is 7.8 million people, with an 80% interval from 7.6 to 8.4 million. The band is lopsided, which warns that the forecast is more likely too low than too high. Growth has been speeding up, and the curve ends below the data.
#
# ## Break it: refusals, and something worse
#
# A refusal names its cause. This file could hold numbers near one or near a thousand, and only you can know which.

# %%
try:
    gl.read_table(io.StringIO("year;sales\n2016;1,200\n2017;1,350\n2018;1,410"))
except ValueError as error:
    print(error)

# %% [markdown]
# A gap stops most models too. `x.drop(2014)` is the series without that year.

# %%
try:
    gl.GM11().fit(x.drop(2014))
except ValueError as error:
    print(error)

# %% [markdown]
# `greylab` will not invent a value for you. If you fill a gap yourself, say so, and keep it away from the hold-out. Chapter 15 has models for uneven times and for seasons, and the form offers them when a series needs them. Negative values need chapter 03's shift.
#
# The more dangerous series is the one that raises no error. These made-up numbers rose, and then fell for four years.
#
# **Try this.** GM(1,1), Auto and drift all forecast a rise. Leave out the early years, and predict where you must start before GM(1,1) puts next year below the last value.

# %%
turned = pd.Series([52, 58, 66, 71, 75, 77, 76, 72, 69, 63], range(2014, 2024), name="Pupils")
own_data.since(turned)

# %% [markdown]
# <details><summary>What you should see</summary>
#
# Not until 2018, a year before the peak. From 2015 its curve already slopes down, but it passes above the last observation, so the forecast begins with a jump up. One exponential cannot turn a corner.
#
# Auto is no cure. It leans on the mean change, as drift does, and that is upward until you start from 2016. Each model carries on the trend of the years that you give it. Choosing those years is your job.
#
# </details>
#
# The verdict does notice. The remedy is to fit the years since the turn. `ahead(3)` is `forecast(3)` without the years.

# %%
print(verdict(turned))
print("Auto, every year:", gl.Auto().fit(turned).ahead(3).round(1))
print("Auto, from 2019: ", gl.Auto().fit(turned.loc[2019:]).ahead(3).round(1))

# %% [markdown]
# The rise becomes a fall. But five points leave almost nothing to test on, and one dip is not a turn. Cut a series only when the plot is plain, or when you know the cause.
#
# ## The report
#
# Back to Liaoning. `gl.report` writes out every step of chapters 01 to 03, with the numbers filled in. By default it uses GM(1,1), shifted if the level ratios fail. Give it another model as in `gl.report(x, gl.Auto())` or, from chapter 04, `gl.report(x, gl.Tuned(gl.FGM))`, and add `language="zh"` for Chinese.

# %%
page = gl.report(x, horizon=3, holdout=3)
page

# %% [markdown]
# The report ends with its caveats. Read them first, since your reader will ask about them. Here one check fails: Deng's degree, which chapter 03 showed to be blind to the size of the errors. Then look at section 8, the only part that tests a forecast. Sections 3 to 6 are there so that anyone can follow the working with a calculator.
#
# Set `SAVE = True` to write the report and the table beside this notebook. A file that exists is never replaced, so running this again is safe.

# %%
SAVE = False
if SAVE:
    try:
        print("Wrote", page.save("report.html"))
        print("Wrote", save(csv_bytes(result), "forecast.csv"))
    except FileExistsError as error:
        print(error)

# %% [markdown]
# The report is one file that needs no network. Open it in a browser to print it as a PDF, or to copy its tables into Word. On Binder, right-click it in the file browser and choose **Download**. If your Excel writes decimal commas, use `csv_bytes(result, decimal=",")`.
#
# ## Summary: before you hand it in
#
# The report does the sums. These are left to you.
#
# - **Check what was read** against the file, and give the source and the unit.
# - **Look at the plot**, beside anything that the forecast cannot exceed. Say why you left out or filled in any year.
# - **Say how you chose** the model and its hyperparameters. If the held-out years helped, their error is not a fair test.
# - **Give the interval**, and keep the horizon short. Ten points say little about the next twenty.
#
# The [final project](exercises/project.ipynb) asks for all of this on a series of your own.
#
# **Sources.** The five regions are from Liu, Zhu and Zou (2022), *Complex & Intelligent Systems* 8:3463–3478, Table 1. The pupils and the sales are made up. The verdict's thresholds for length and direction are this workbook's own.
#
# [Exercises](exercises/13_your_own_data.ipynb) · [Solutions](solutions/13_your_own_data.ipynb) · [Glossary](glossary.md) · Next: [14 · What drives it?](14_what_drives_it.ipynb)
