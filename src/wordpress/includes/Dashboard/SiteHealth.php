<?php

declare(strict_types=1);

namespace CommentElements\Dashboard;

use CommentElements\Mail\DueMail;
use CommentElements\Mail\Failure;
use CommentElements\Mail\Wishes;

defined('ABSPATH') || exit;

/** Tells the owner, under Tools → Site Health, when emails are stuck and why. */
final class SiteHealth
{
    private const TEST = 'comment_elements_mails';
    private const LATE_SECONDS = 15 * MINUTE_IN_SECONDS;

    public static function register(): void
    {
        add_filter('site_status_tests', static function ($tests) {
            if (Wishes::areTaken()) {
                $label = __('Mails about replies', 'comment-elements');
                $tests['direct'][self::TEST] = ['label' => $label, 'test' => [self::class, 'testMails']];
            }
            return $tests;
        });
    }

    public static function testMails(): array
    {
        $reasons = array_filter(array_map([self::class, 'whyStuck'], DueMail::all()));
        $result = ['test' => self::TEST, 'badge' => ['label' => 'Comment Elements', 'color' => 'blue'], 'actions' => ''];
        if (!$reasons) {
            return $result + [
                'status' => 'good',
                'label' => __('Mails about replies are going out', 'comment-elements'),
                'description' => self::paragraphs([__('No mail has failed or is overdue.', 'comment-elements')]),
            ];
        }
        /* translators: %s: A number. */
        $count = sprintf(__('Mails that are waiting and will be tried again: %s', 'comment-elements'), number_format_i18n(count($reasons)));
        return $result + [
            'status' => 'critical',
            'label' => __('Mails about replies are stuck', 'comment-elements'),
            'description' => self::paragraphs(array_merge([$count], array_slice(array_unique($reasons), 0, 5))),
        ];
    }

    private static function whyStuck(DueMail $mail): ?string
    {
        // phpcs:disable Generic.Files.LineLength -- A translatable text is one string.
        if ($mail->secondsOverdue() > self::LATE_SECONDS) {
            return __('WP-Cron has not run in time. Have the server call wp-cron.php every few minutes.', 'comment-elements');
        }
        $advice = [
            Failure::PAGE => __('The site could not read its own page, to check that guests may see the reply. Let its requests to itself through any firewall, and past any cache.', 'comment-elements'),
            Failure::MAILER => __('WordPress could not send the mail. Check the site’s mail settings.', 'comment-elements'),
            Failure::CRASH => __('PHP stopped while it was sending. Look into the server’s error log.', 'comment-elements'),
        ];
        // phpcs:enable
        $failure = $mail->lastFailure();
        return $failure ? $advice[$failure->cause] . ($failure->getMessage() ? " ({$failure->getMessage()})" : '') : null;
    }

    /** @param string[] $texts */
    private static function paragraphs(array $texts): string
    {
        return '<p>' . implode('</p><p>', array_map('esc_html', $texts)) . '</p>';
    }
}
