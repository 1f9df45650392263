@echo off
rem Runs Harrier from an unpacked archive on Windows. UNTRIED: it has never been run there.
rem lib/launch.sh explains the JVM's flags.
setlocal

set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME (if not exist "%java%" goto nojava) else (where /q java.exe || goto nojava)

set "compilers=-XX:TieredStopAtLevel=1 -XX:CICompilerCount=1 -XX:Tier3BackEdgeThreshold=1000 -XX:Tier3LoadFeedback=100000 -XX:TieredCompileTaskTimeout=60000"
if "%~1"=="replay" set "compilers="
if "%~1"=="backtest" set "compilers="

set "heap=-Xms64m -Xmn32m"
if defined HARRIER_JAVA_OPTS set "heap="

"%java%" -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED %compilers% -XX:+UseSerialGC -XX:-UsePerfData %heap% -Dharrier.launcher=true -Dio.netty.leakDetection.level=disabled %HARRIER_JAVA_OPTS% -jar "%~dp0..\harrier.jar" %*
exit /b %ERRORLEVEL%

:nojava
echo harrier: Java was not found. Install JDK 17 or later, or point JAVA_HOME at one. 1>&2
exit /b 1
