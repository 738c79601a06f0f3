<?php

declare(strict_types=1);

namespace CommentElements\Mail;

defined('ABSPATH') || exit;

/** One run through the emails that are due. Any number of runs may overlap. */
final class Delivery
{
    /** WP-Cron starts another run after a minute, and other events wait behind this one. */
    private const MAX_SECONDS = 40;

    public static function run(): void
    {
        $end = time() + self::MAX_SECONDS;
        foreach (DueMail::all() as $mail) {
            if (time() < $end && $mail->claim()) {
                self::attempt($mail);
            }
        }
    }

    private static function attempt(DueMail $mail): void
    {
        try {
            if (!$mail->isHopeless()) {
                $mail->kind() === DueMail::REPLY ? ReplyMails::send($mail) : Confirmations::send($mail);
            }
            $mail->finish();
        } catch (\Throwable $error) {
            $mail->postpone($error instanceof Failure ? $error : new Failure(Failure::CRASH, $error->getMessage()));
        }
    }
}
