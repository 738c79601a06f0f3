<?php

declare(strict_types=1);

namespace CommentElements\Mail;

defined('ABSPATH') || exit;

/** Takes over the cron events that release 0.2 scheduled for each email, if any were pending at the update. */
final class SingleEvents
{
    private const CONFIRM = 'comment_elements_confirm';
    private const REPLY = 'comment_elements_reply';

    public static function register(): void
    {
        foreach ([self::CONFIRM, self::REPLY] as $hook) {
            add_action($hook, static function ($id) use ($hook): void {
                self::addRow($hook, (int) $id);
                Schedule::start();
            });
        }
    }

    public static function turnIntoRows(): void
    {
        foreach ([self::CONFIRM, self::REPLY] as $hook) {
            foreach (array_column(_get_cron_array() ?: [], $hook) as $events) {
                foreach ($events as $event) {
                    self::addRow($hook, (int) ($event['args'][0] ?? 0));
                }
            }
            wp_unschedule_hook($hook);
        }
    }

    private static function addRow(string $hook, int $id): void
    {
        $comment = $id ? get_comment($id) : null;
        if ($comment) {
            $hook === self::REPLY ? DueMail::addReply($comment) : DueMail::addConfirmation($comment);
        }
    }
}
