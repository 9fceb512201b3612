@echo off
rem Runs Catsheet from any folder, building the jar first when it is missing or older than its sources.
setlocal
set "CATSHEET_ROOT=%~dp0"
set "CATSHEET_JAR=%~dp0server\target\catsheet.jar"
set "CATSHEET_JAVA=java"
if defined JAVA_HOME set "CATSHEET_JAVA=%JAVA_HOME%\bin\java"

"%CATSHEET_JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo catsheet: Java 17 or later is needed, but it was not found. 1>&2
  exit /b 1
)

if not exist "%CATSHEET_JAR%" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:CATSHEET_ROOT; $built = (Get-Item -LiteralPath $env:CATSHEET_JAR).LastWriteTimeUtc; $sources = @(Get-Item pom.xml, server\pom.xml, templates\*.xlsx) + @(Get-ChildItem server\src\main, excel-addin\src -Recurse); if ($sources | Where-Object { $_.LastWriteTimeUtc -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
where mvn >nul 2>&1
if errorlevel 1 (
  echo catsheet: Maven is needed, but 'mvn' was not found. 1>&2
  exit /b 1
)
echo catsheet: building the jar... 1>&2
call mvn --batch-mode --quiet -Dmaven.test.skip=true --file "%CATSHEET_ROOT%pom.xml" package 1>&2
if errorlevel 1 (
  echo catsheet: the build failed. 1>&2
  exit /b 1
)

:run
"%CATSHEET_JAVA%" %CATSHEET_JAVA_OPTS% -jar "%CATSHEET_JAR%" %*
exit /b %errorlevel%
