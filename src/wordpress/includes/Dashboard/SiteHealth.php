<?php

declare(strict_types=1);

namespace CommentElements\Dashboard;

use CommentElements\Features;
use CommentElements\Mail\DueMail;
use CommentElements\Mail\Failure;
use CommentElements\Mail\Wishes;
use CommentElements\Pictures\Folder;
use CommentElements\Pictures\Host;
use CommentElements\Pictures\Upload;

defined('ABSPATH') || exit;

/** Tells the owner, under Tools → Site Health, when emails are stuck or pictures cannot be taken, and why. */
final class SiteHealth
{
    private const TEST = 'comment_elements_mails';
    private const PICTURES_TEST = 'comment_elements_pictures';
    private const BADGE = ['label' => 'Comment Elements', 'color' => 'blue'];
    /** A generous size for a picture that the widget has scaled down. */
    private const PICTURE_BYTES = 512 * KB_IN_BYTES;
    private const LATE_SECONDS = 15 * MINUTE_IN_SECONDS;

    public static function register(): void
    {
        add_filter('site_status_tests', static function ($tests) {
            if (Wishes::areTaken()) {
                $label = __('Mails about replies', 'comment-elements');
                $tests['direct'][self::TEST] = ['label' => $label, 'test' => [self::class, 'testMails']];
            }
            if (Features::isOn('pictures')) {
                $label = __('Pictures in comments', 'comment-elements');
                $tests['direct'][self::PICTURES_TEST] = ['label' => $label, 'test' => [self::class, 'testPictures']];
            }
            return $tests;
        });
    }

    public static function testMails(): array
    {
        $reasons = array_filter(array_map([self::class, 'whyStuck'], DueMail::all()));
        $result = ['test' => self::TEST, 'badge' => self::BADGE, 'actions' => ''];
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

    public static function testPictures(): array
    {
        $problems = self::problemsWithPictures();
        $result = ['test' => self::PICTURES_TEST, 'badge' => self::BADGE, 'actions' => ''];
        if (!$problems) {
            return $result + [
                'status' => 'good',
                'label' => __('Writers can add pictures to comments', 'comment-elements'),
                'description' => self::paragraphs([__('The server can process and store JPEG, PNG and WebP.', 'comment-elements')]),
            ];
        }
        return $result + [
            'status' => 'critical',
            'label' => __('Writers cannot add pictures to comments', 'comment-elements'),
            'description' => self::paragraphs($problems),
        ];
    }

    /** @return string[] */
    private static function problemsWithPictures(): array
    {
        $problems = [];
        // phpcs:disable Generic.Files.LineLength -- A translatable text is one string.
        if (Host::missingTypes()) {
            /* translators: %l: A list of file types, such as “WebP”. */
            $problems[] = wp_sprintf(__('No image editor supports %l, so the form offers no pictures. Ask your host for PHP’s GD or Imagick extension, with JPEG, PNG and WebP.', 'comment-elements'), Host::missingTypes());
        }
        if (!Host::takesUploads()) {
            $problems[] = __('PHP’s file_uploads is off, so the form offers no pictures.', 'comment-elements');
        }
        if (Host::limit('upload_max_filesize') < self::PICTURE_BYTES || Host::limit('post_max_size') < Upload::MAX_COUNT * self::PICTURE_BYTES) {
            $problems[] = __('PHP’s limits are too low. Set upload_max_filesize to 2M and post_max_size to 8M, or higher.', 'comment-elements');
        }
        // phpcs:enable
        if (!Folder::prepare() || !(wp_is_stream(Folder::path()) || wp_is_writable(Folder::path()))) {
            /* translators: %s: A folder's path. */
            $problems[] = sprintf(__('The server cannot write to %s.', 'comment-elements'), Folder::path());
        }
        return $problems;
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
