<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

defined('ABSPATH') || exit;

/**
 * Keeps Akismet, which sees no pictures, from approving a held comment that has some. Its late verdicts read the comment, and
 * approve it if check_comment() agrees. That function has no filter and gets no id, but obeys the setting to moderate everything.
 */
final class AkismetRecheck
{
    private const EVENTS = ['akismet_schedule_cron_recheck', 'akismet_approval_fallback'];
    private const WEBHOOK = '/akismet/v1/webhook';

    private ?\WP_Comment $lastRead = null;

    public static function register(): void
    {
        $recheck = new self();
        foreach (self::EVENTS as $event) {
            add_action($event, [$recheck, 'start'], PHP_INT_MIN);
            add_action($event, [$recheck, 'stop'], PHP_INT_MAX);
        }
        add_filter('rest_request_before_callbacks', static function ($response, $handler, \WP_REST_Request $request) use ($recheck) {
            if (stripos($request->get_route(), self::WEBHOOK) === 0) {
                $recheck->start();
            }
            return $response;
        }, 10, 3);
    }

    public function start(): void
    {
        add_filter('get_comment', [$this, 'noteRead']);
        add_filter('pre_option_comment_moderation', [$this, 'requireModerator'], PHP_INT_MAX);
    }

    public function stop(): void
    {
        remove_filter('get_comment', [$this, 'noteRead']);
        remove_filter('pre_option_comment_moderation', [$this, 'requireModerator'], PHP_INT_MAX);
    }

    public function noteRead($comment)
    {
        $this->lastRead = $comment instanceof \WP_Comment ? $comment : null;
        return $comment;
    }

    public function requireModerator($setting)
    {
        return $this->lastRead && PictureMeta::picturesOf($this->lastRead) ? '1' : $setting;
    }
}
