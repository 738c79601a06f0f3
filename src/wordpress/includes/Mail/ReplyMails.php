<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Features;
use CommentElements\PlainText;
use CommentElements\StoredComment;
use CommentElements\Threads;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- Site Health escapes a failure where it shows one.

/** Emails writers about replies to their comments. */
final class ReplyMails
{
    /** Set on a reply whose email is sent or not needed. The value is the format version. */
    public const SENT_META = '_comment_elements_mailed';
    private const FORMAT = 1;
    /** How long a guest's email waits for the page check to succeed, before it is sent without the reply's text. */
    private const PATIENCE = DAY_IN_SECONDS;

    public static function register(): void
    {
        add_action('wp_insert_comment', static fn ($id, \WP_Comment $comment) => self::request($comment), 10, 2);
        add_action('transition_comment_status', static fn ($new, $old, \WP_Comment $comment) => self::request($comment), 10, 3);
    }

    public static function send(DueMail $mail): void
    {
        $id = $mail->commentIds()[0];
        // Another run may have set SENT_META since this process read the comment's meta.
        wp_cache_delete($id, 'comment_meta');
        $reply = get_comment($id);
        if (!$reply || !self::isInPublicThread($reply)) {
            return;
        }
        $parent = self::parentToTell($reply, $mail->parentId() ?? (int) $reply->comment_parent);
        if (!$parent) {
            self::markDealtWith($reply);
            return;
        }
        // The page can only be checked as a guest, so if guests cannot see the reply, a user who may read the post gets just the link.
        $mayHaveLink = $parent->user_id && user_can((int) $parent->user_id, 'read_post', $reply->comment_post_ID);
        $view = new GuestView($reply);
        try {
            $isPublic = $view->showsReply() ?? !$parent->user_id;
        } catch (Failure $failure) {
            if (!$mayHaveLink && $mail->secondsWaited() < self::PATIENCE) {
                throw $failure;
            }
            [$isPublic, $mayHaveLink] = [false, true];
        }
        if ($isPublic || $mayHaveLink) {
            $link = $view->link;
            Mail::toWriterOf($parent, static fn (Subscriber $to): array => self::compose($reply, $parent, $to, $link, $isPublic));
        }
        self::markDealtWith($reply);
    }

    public static function request(\WP_Comment $reply): void
    {
        $mayBeMailed = $reply->comment_parent && (Schedule::isRunning() || Features::isOnFor((int) $reply->comment_post_ID, 'notify'));
        // Reread the reply: one that arrived while its parent was being deleted has been moved up by now.
        if (!$mayBeMailed || !self::isInPublicThread(get_comment($reply->comment_ID))) {
            return;
        }
        if (self::parentToTell($reply, (int) $reply->comment_parent)) {
            DueMail::addReply($reply);
            Schedule::start();
        } else {
            // Keeps MissedReplies from emailing it later, once the email address is confirmed or the reply has moved up.
            self::markDealtWith($reply);
        }
    }

    private static function markDealtWith(\WP_Comment $reply): void
    {
        add_comment_meta((int) $reply->comment_ID, self::SENT_META, self::FORMAT, true);
    }

    /** Whether the comment and its ancestors are approved. If not, the reply stays unmarked, so MissedReplies can find it later. */
    private static function isInPublicThread(?\WP_Comment $comment): bool
    {
        $seen = [];
        while ($comment && $comment->comment_approved === '1' && !isset($seen[$comment->comment_ID])) {
            if (Threads::isRoot($comment)) {
                return true;
            }
            $seen[$comment->comment_ID] = true;
            $comment = get_comment($comment->comment_parent);
        }
        return false;
    }

    private static function parentToTell(\WP_Comment $reply, int $parentId): ?\WP_Comment
    {
        $parent = $parentId ? get_comment($parentId) : null;
        $isThere = $parent && StoredComment::isListed($parent);
        if (!$isThere || !Features::isOnFor((int) $reply->comment_post_ID, 'notify') || !Wishes::isOn($parent)) {
            return null;
        }
        $isOwn = strcasecmp($parent->comment_author_email, $reply->comment_author_email) === 0
            || ($parent->user_id && $parent->user_id === $reply->user_id);
        $isDealtWith = get_comment_meta((int) $reply->comment_ID, self::SENT_META, true);
        return !$isOwn && !$isDealtWith && Writer::takesMails($parent) ? $parent : null;
    }

    private static function compose(\WP_Comment $reply, \WP_Comment $parent, Subscriber $to, string $link, bool $hasWords): array
    {
        $title = PlainText::line(get_post_field('post_title', (int) $reply->comment_post_ID));
        /* translators: %s: The name of the reply's writer. */
        $introduction = sprintf(__('%s wrote:', 'comment-elements'), PlainText::line(get_comment_author($reply)));
        $words = $hasWords ? [$introduction, PlainText::quoted(PlainText::withQuotesAndLinks($reply->comment_content))] : [];
        $end = MailLinks::to('end', $to, $parent);
        return [
            /* translators: %s: The post's title. */
            'subject' => sprintf(__('A reply to your comment on “%s”', 'comment-elements'), $title),
            'paragraphs' => array_merge($words, [$link]),
            // A stranger may have written the parent comment under this email address.
            'footer' => [__('To end the mails about this one comment, also if you did not write it:', 'comment-elements') . "\n$end"],
        ];
    }
}
