# shellcheck shell=sh
# How Harrier's JVM is found and started. An archive's bin/harrier and a checkout's ./harrier both source this.

fail() {
  echo "harrier: $1" >&2
  exit 1
}

# Sets version. Asking Java costs as much as starting it, so its release file is read where there is one.
read_version() {
  if [ -r "${java%/*/*}/release" ]; then
    while IFS='="' read -r name _ version _; do
      if [ "$name" = JAVA_VERSION ] && [ -n "$version" ]; then return; fi
    done <"${java%/*/*}/release"
  fi
  # A Mac has a java command even when it has no Java.
  version=$("$java" -version 2>&1) || fail "$java does not start. $remedy"
  version=${version#*version \"}
  version=${version%%\"*}
}

remedy="Install JDK 17 or later, or point JAVA_HOME at one."
if [ -n "${JAVA_HOME-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "Java was not found in JAVA_HOME, which is $JAVA_HOME. $remedy"
else
  java=$(command -v java) || fail "Java was not found. $remedy"
  # Only a link to a JDK is followed: a version manager's shim goes by the name that it is called by.
  target=$(readlink -f -- "$java")
  case $target in */bin/java) java=$target ;; esac
fi

read_version
case ${version%%[!0-9]*} in
  [1-9] | 1[0-6]) fail "Java $version at $java is too old. $remedy" ;;
esac

# launch JAR [ARGUMENT...]
launch() {
  jar=$1
  shift

  # Through a link named bron, it stands in for Bron's own command.
  if [ "${0##*/}" = bron ]; then set -- bron "$@"; fi

  # Without a locale, as under cron, Java would read its arguments as ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

  # Java 17 cannot tell which of its streams are terminals.
  terminals=
  for stream in 0 1 2; do
    if [ -t $stream ]; then terminals=$terminals$stream; fi
  done

  # The first compiler alone is ready sooner, needs less memory and never deoptimises; see docs/performance.md.
  # Only for working through a long file does the second pay.
  case ${1-} in
    replay | backtest) compilers='' heap="-Xms64m -Xmn32m" ;;
    *)
      # At the default size for classes, loading one more could set off a full collection.
      heap="-Xms40m -Xmn6m -XX:MetaspaceSize=96m"
      compilers="-XX:TieredStopAtLevel=1 -XX:CICompilerCount=1 -XX:Tier3BackEdgeThreshold=1000"
      # A busy compiler puts work off and drops what has waited. It would then do it in the middle of a real buy.
      compilers="$compilers -XX:Tier3LoadFeedback=100000 -XX:TieredCompileTaskTimeout=60000"
      ;;
  esac

  # By default each thread that allocates gets megabytes of its own from glibc.
  export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}"

  # A user's own limit may be below these.
  case ${HARRIER_JAVA_OPTS-} in *-Xmx*) heap= ;; esac

  # shellcheck disable=SC2086 # These are lists of words.
  exec "$java" -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED \
    $compilers -XX:+UseSerialGC -XX:-UsePerfData $heap -Dio.netty.leakDetection.level=disabled \
    -Dharrier.launcher=true -Dharrier.terminals="$terminals" ${HARRIER_JAVA_OPTS-} -jar "$jar" "$@"
}
