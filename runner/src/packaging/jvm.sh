# shellcheck shell=sh
# How the JVM is started, for the launcher of a checkout and that of the packages. The caller sets `java`.
# shellcheck disable=SC2154

MAIN=dev.sluice.runner.cli.Main

fail() {
  printf 'sluice: %s\n' "$1" >&2
  exit 1
}

# Java 17 takes the encoding of file names and arguments from the locale, and no option overrides it.
use_utf8() {
  if [ "$(locale charmap 2>&1)" != UTF-8 ]; then
    export LC_ALL=C.UTF-8
  fi
}

# find_java JDK|JRE: sets `java`, or asks for that to be installed.
find_java() {
  if ! java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || [ ! -x "$java" ]; then
    fail "No Java was found${JAVA_HOME:+ in JAVA_HOME ($JAVA_HOME)}. Install a $1, version 17 or newer."
  fi
}

# share_classes JARS WARM-UP ARCHIVE: records the classes that a small run loads, in an archive that the JVM maps at
# start in place of reading them. Sluice works without one, so a failure leaves an empty file.
share_classes() {
  scratch=$3.draft
  rm -rf "$scratch"
  {
    cp -R "$2" "$scratch" && chmod -R u+w "$scratch" &&
      "$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$scratch/classes" -cp "$1/*" \
        $MAIN run --config "$scratch/sluice.yml" "$scratch/pipeline.yml" &&
      "$java" -Xshare:dump -XX:SharedClassListFile="$scratch/classes" -XX:SharedArchiveFile="$scratch/archive" \
        -cp "$1/*" &&
      mv -f "$scratch/archive" "$3"
  } || : >"$3"
  rm -rf "$scratch"
}

# become_jvm INSTALLATION JARS ARCHIVE [ARGUMENT]...
become_jvm() {
  installation=$1 jars=$2 archive=$3
  shift 3
  [ -s "$archive" ] || archive=

  # A small heap that grows when it must, and the collector with the least overhead, unless the user has chosen.
  chosen="${SLUICE_JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  set -f
  tuning=
  for option in $chosen; do
    case $option in
      -XX:+Use*GC) tuning="$tuning collector" ;;
      -Xm[nsx]* | -XX:*HeapSize=* | -XX:*RAM*) tuning="$tuning heap" ;;
    esac
  done
  defaults="-Xlog:disable -Dfile.encoding=UTF-8"
  case $tuning in *collector*) ;; *) defaults="$defaults -XX:+UseSerialGC" ;; esac
  case $tuning in *heap*) ;; *) defaults="$defaults -Xms96m" ;; esac
  # Moving the archive to a random address takes a tenth of a second. Only the service, which listens, pays for that.
  case " $* " in *" serve "*) ;; *) defaults="$defaults -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0" ;; esac

  # shellcheck disable=SC2086 # The two lists of options are split into words on purpose.
  exec "$java" $defaults ${archive:+"-XX:SharedArchiveFile=$archive"} "-Dsluice.installation=$installation" \
    ${SLUICE_JAVA_OPTS:-} -cp "$jars/*" $MAIN "$@"
}
