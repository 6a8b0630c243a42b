package dev.sluice.runner.pipelinetest.compare;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.system.smtp.Mail;
import dev.sluice.connections.system.smtp.Mailbox;
import dev.sluice.runner.pipelinetest.file.ExpectedMail;
import dev.sluice.runner.pipelinetest.file.Written;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compares the mails that a run handed over with those that are expected, one by one. */
record MailComparison(List<Mail> mails) {
    Optional<Difference> with(Written<List<ExpectedMail>> expected) {
        if (mails.size() != expected.value().size()) {
            List<String> sent = mails.stream()
                    .map(mail -> "to " + recipients(mail) + ": " + mail.subject())
                    .toList();
            String message = "The number of mails is " + mails.size() + ", not "
                    + expected.value().size() + ".";
            return Optional.of(new Difference(expected.position(), message, Difference.abridged(sent)));
        }
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < mails.size(); index++) {
            for (String fault : faultsOf(mails.get(index), expected.value().get(index))) {
                lines.add("Mail " + (index + 1) + " " + fault);
            }
        }
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(new Difference(expected.position(), "The mails differ:", Difference.abridged(lines)));
    }

    private static List<String> faultsOf(Mail mail, ExpectedMail expected) {
        List<String> faults = new ArrayList<>();
        List<String> attached =
                mail.attachments().stream().map(Mail.Attachment::name).toList();
        expected.to()
                .filter(to -> differ(to, recipients(mail)))
                .ifPresent(to -> faults.add("is to " + recipients(mail) + ", not " + to + "."));
        expected.subject()
                .filter(subject -> !subject.equals(mail.subject()))
                .ifPresent(
                        subject -> faults.add("has the subject \"" + mail.subject() + "\", not \"" + subject + "\"."));
        expected.attachments()
                .filter(names -> differ(names, attached))
                .ifPresent(names -> faults.add("has the attachments " + attached + ", not " + names + "."));
        for (String part : expected.contains()) {
            if (!mail.text().contains(part) && !mail.html().contains(part)) {
                faults.add("does not contain \"" + part + "\". It starts " + Values.quoted(mail.text() + mail.html())
                        + ".");
            }
        }
        return faults;
    }

    /** Their order does not count, but how often each comes does. */
    private static boolean differ(List<String> expected, List<String> found) {
        return !expected.stream()
                .sorted()
                .toList()
                .equals(found.stream().sorted().toList());
    }

    private static List<String> recipients(Mail mail) {
        return mail.to().stream().map(Mailbox::address).toList();
    }
}
