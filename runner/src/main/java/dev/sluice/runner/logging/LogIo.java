package dev.sluice.runner.logging;

import dev.sluice.operations.spi.IoService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** For runs that nobody sits in front of: a notification goes to the log, and a question gets no answer. */
public final class LogIo implements IoService {
    private static final Logger LOG = LoggerFactory.getLogger(LogIo.class);

    @Override
    public void notify(IoService.Message message) {
        LOG.atInfo()
                .addKeyValue("pipeline", message.pipeline())
                .addKeyValue("step", message.step())
                .log("Notification: {}", message.text());
    }
}
