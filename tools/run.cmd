@echo off
rem Sets up what is missing, then runs the suites on Windows: tools\run.cmd [OPTIONS of `texelcheck run`]
setlocal
set "root=%~dp0.."
set "venv=%root%\.venv\windows"
set "python_of_venv=%venv%\Scripts\python.exe"

rem It installs again only when pyproject.toml has changed.
fc /b "%root%\pyproject.toml" "%venv%\installed" >nul 2>nul
if not errorlevel 1 if exist "%venv%\installed" goto run

set "python_command=python"
py -3 --version >nul 2>nul
if not errorlevel 1 set "python_command=py -3"
if defined PYTHON set python_command="%PYTHON%"
%python_command% -c "import sys, ensurepip; sys.exit(sys.version_info < (3, 10))" >nul 2>nul
if errorlevel 1 goto no_python

echo texelcheck: installing Python packages into %venv% 1>&2
%python_command% -m venv "%venv%"
if errorlevel 1 goto no_packages
"%python_of_venv%" -m pip install --quiet --disable-pip-version-check --editable "%root%"
if errorlevel 1 goto no_packages
copy /y "%root%\pyproject.toml" "%venv%\installed" >nul

:run
"%python_of_venv%" -m texelcheck.tools.cli run %*
exit /b %errorlevel%

:no_python
echo texelcheck: Python 3.10 or later is needed, with venv. Name one in PYTHON. 1>&2
exit /b 4

:no_packages
echo texelcheck: pip could not install the dependencies 1>&2
exit /b 4
