# Usage: sh -c "$(cat leash.sh)" NAME SIGNAL COMMAND...
#
# Becomes COMMAND, and leaves behind a watcher that stops it when standard input closes. The system closes that pipe
# however the starter ends, so nothing outlives it, even after kill -9.
signal=$1
shift
# Ctrl-C reaches the whole process group, but the starter decides the order in which things stop.
trap '' INT
exec 3<&0
(
  trap '' HUP TERM
  while read -r _ <&3; do :; done
  kill -s "$signal" $$ || exit 0
  tenths=0
  while kill -0 $$; do
    [ $((tenths += 1)) -lt 100 ] || exec kill -s KILL $$
    sleep 0.1
  done
) >/dev/null 2>&1 &
exec "$@" </dev/null 3<&-
