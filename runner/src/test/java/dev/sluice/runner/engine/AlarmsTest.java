package dev.sluice.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.ref.WeakReference;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.scheduler.VirtualTimeScheduler;

class AlarmsTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final VirtualTimeScheduler timer = VirtualTimeScheduler.create();

    @Test
    void wakesAFewExactlyAndACrowdWithinAGrain() {
        Timing timing = new Timing(Clock.systemUTC(), timer, Schedulers.immediate());
        Alarms alarms = new Alarms(timing);
        Map<Integer, Duration> lateness = new TreeMap<>();
        for (int number = 0; number < 100; number++) {
            int sleeper = number;
            Duration due = timing.elapsed().plus(SECOND);
            alarms.after(SECOND)
                    .subscribe(woken -> lateness.put(sleeper, timing.elapsed().minus(due)));
            timer.advanceTimeBy(Duration.ofMillis(7));
        }

        timer.advanceTimeBy(SECOND.plus(Alarms.GRAIN));

        List<Duration> late = List.copyOf(lateness.values());
        assertThat(late).hasSize(100).allMatch(each -> !each.isNegative() && each.compareTo(Alarms.GRAIN) < 0);
        assertThat(late.subList(0, Alarms.CROWD)).containsOnly(Duration.ZERO);
    }

    @Test
    void sleepersThatWereWokenOrCancelledAreNoCrowd() {
        Alarms alarms = new Alarms(new Timing(Clock.systemUTC(), timer, Schedulers.immediate()));
        for (int number = 0; number < 50; number++) {
            alarms.after(SECOND).subscribe();
            alarms.after(SECOND).subscribe().dispose();
        }
        timer.advanceTimeBy(SECOND.plusMillis(1));
        AtomicInteger woken = new AtomicInteger();

        alarms.after(SECOND).subscribe(alarm -> woken.incrementAndGet());
        timer.advanceTimeBy(SECOND);

        assertThat(woken).hasValue(1);
    }

    @Test
    void aRunThatSleepsAgainCountsOnce() {
        Alarms alarms = new Alarms(new Timing(Clock.systemUTC(), timer, Schedulers.immediate()));
        Duration delay = SECOND.plusMillis(1);
        AtomicInteger woken = new AtomicInteger();
        for (int number = 0; number < Alarms.CROWD; number++) {
            alarms.after(delay).repeat(2).subscribe(alarm -> woken.incrementAndGet());
        }

        timer.advanceTimeBy(delay.multipliedBy(3));

        assertThat(woken).hasValue(3 * Alarms.CROWD);
    }

    @Test
    void aSleeperThatGetsNoWorkerFailsAndDoesNotSleepOn() {
        Scheduler refusing = Schedulers.newSingle("refusing");
        refusing.dispose();
        Alarms alarms = new Alarms(new Timing(Clock.systemUTC(), timer, refusing));
        AtomicInteger failed = new AtomicInteger();
        for (int number = 0; number < 40; number++) {
            alarms.after(SECOND).subscribe(alarm -> {}, failure -> failed.incrementAndGet());
        }

        timer.advanceTimeBy(SECOND.multipliedBy(2));

        assertThat(failed).hasValue(40);
    }

    @Test
    void aRunThatWasStoppedIsNotKeptUntilItsGroupIsDue() {
        Alarms alarms = new Alarms(new Timing(Clock.systemUTC(), timer, Schedulers.immediate()));
        for (int number = 0; number < Alarms.CROWD; number++) {
            alarms.after(Duration.ofDays(1)).subscribe();
        }

        WeakReference<?> run = sleepAndStop(alarms);

        await().until(() -> {
            System.gc();
            return run.refersTo(null);
        });
    }

    private static WeakReference<?> sleepAndStop(Alarms alarms) {
        List<Long> run = new ArrayList<>();
        alarms.after(Duration.ofDays(1)).subscribe(run::add).dispose();
        return new WeakReference<>(run);
    }

    @Test
    void runsThatHaveWorkHoldUpNoOtherOfTheirGroup() {
        ExecutorService threads = Executors.newCachedThreadPool();
        Alarms alarms = new Alarms(new Timing(Clock.systemUTC(), timer, Schedulers.fromExecutor(threads)));
        CompletableFuture<Boolean> workDone = new CompletableFuture<>();
        AtomicInteger woken = new AtomicInteger();
        for (int number = 0; number < 40; number++) {
            alarms.after(SECOND).subscribe(alarm -> {
                woken.incrementAndGet();
                workDone.join();
            });
        }
        try {
            timer.advanceTimeBy(SECOND.plus(Alarms.GRAIN));

            await().untilAsserted(() -> assertThat(woken).hasValue(40));
        } finally {
            workDone.complete(true);
            threads.shutdown();
        }
    }
}
