<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

use CommentElements\Actions\RateLimit;
use CommentElements\Actions\Refusal;
use CommentElements\Actions\Resends;
use CommentElements\Actions\WordLists;
use CommentElements\Features;
use CommentElements\PostedComment;
use CommentElements\StoredComment;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- decide() escapes a refusal's message.

/** Takes the pictures in a comment's own POST. They are decoded in the last hook that can still refuse the comment. */
final class Intake
{
    private const COMMENTS_PER_MINUTE = 10;
    private const MAX_HELD_COMMENTS = 200;

    /** @var Upload[] */
    private array $uploads;
    private ?Pending $pending = null;
    /** Whether the comment comes through the REST API's comments route. */
    private bool $isRest = false;
    private bool $hasDeferredCounting = false;
    private bool $isInserted = false;

    public static function register(): void
    {
        // WordPress adds slashes to `$_POST` after it has loaded the plugins.
        add_action('init', static function (): void {
            $uploads = Upload::allPosted();
            if ($uploads) {
                (new self($uploads))->listen();
            }
        }, PHP_INT_MIN);
    }

    /** @param Upload[] $uploads */
    private function __construct(array $uploads)
    {
        $this->uploads = $uploads;
    }

    private function listen(): void
    {
        add_filter('rest_preprocess_comment', [$this, 'noteRest'], PHP_INT_MIN, 2);
        add_filter('duplicate_comment_id', [$this, 'findOriginal'], PHP_INT_MIN, 2);
        add_filter('pre_comment_approved', [$this, 'decideForForm'], PHP_INT_MAX, 2);
        add_filter('rest_pre_insert_comment', [$this, 'decideForRest'], PHP_INT_MAX);
        add_action(PostedComment::ACTION, [$this, 'attach'], PHP_INT_MIN);
        add_action('shutdown', [$this, 'cleanUp'], PHP_INT_MIN);
    }

    public function noteRest($data, \WP_REST_Request $request)
    {
        if (PostedComment::isVisitors($request) && !$request['id']) {
            $this->isRest = true;
            PostedComment::expect();
        }
        return $data;
    }

    public function findOriginal($id, $data)
    {
        if (!$this->isAboutOwnComment()) {
            return $id;
        }
        $id = Resends::originalOf($this->isRest ? $data : wp_unslash($data)) ?: $id;
        if ($id) {
            // The first request may have died before it had attached its pictures.
            Pending::settleAll();
        }
        return $id;
    }

    /** Newer versions of WordPress ask twice: before and after the HTML filter. */
    public function decideForForm($status, $data)
    {
        if ($this->isRest || is_wp_error($status) || !$this->isAboutOwnComment()) {
            return $status;
        }
        return $this->decide($status, wp_unslash($data));
    }

    /** The API asks Akismet only after `pre_comment_approved`. */
    public function decideForRest($data)
    {
        if (!$this->isRest || !is_array($data) || !$this->isAboutOwnComment()) {
            return $data;
        }
        $status = $this->decide($data['comment_approved'], $data);
        return is_wp_error($status) ? $status : ['comment_approved' => $status] + $data;
    }

    public function attach(\WP_Comment $comment): void
    {
        $this->isInserted = true;
        if ($this->pending && StoredComment::isListed($comment)) {
            $this->pending->attachTo($comment);
        } else {
            PictureMeta::markDropped($comment);
            $this->discard();
        }
        $this->pending = null;
        $this->resumeCounting();
    }

    /** Something is left if a plugin has refused the comment after all, or PHP has died. */
    public function cleanUp(): void
    {
        if ($this->pending) {
            $this->pending->settle(true);
        }
        $this->resumeCounting();
    }

    private function discard(): void
    {
        if ($this->pending) {
            $this->pending->discard();
            $this->pending = null;
        }
    }

    private function resumeCounting(): void
    {
        if ($this->hasDeferredCounting) {
            $this->hasDeferredCounting = false;
            wp_defer_comment_counting(false);
        }
    }

    private function isAboutOwnComment(): bool
    {
        return !$this->isInserted && PostedComment::isAtHand();
    }

    /**
     * @param mixed $status The verdict of WordPress and the other plugins.
     * @param array $data   The comment's columns, unslashed.
     * @return int|string|\WP_Error
     */
    private function decide($status, array $data)
    {
        if (!in_array((string) $status, ['', '0', '1'], true)) {
            return $status;
        }
        $verdict = WordLists::worstOf($status && !empty($data['user_id']) ? '1' : '0', $this->verdictOnDescriptions($data));
        try {
            if (is_numeric($verdict) && !$this->pending) {
                $this->check($data, $verdict === '0');
                $this->store($data);
            }
        } catch (Refusal $refusal) {
            $this->discard();
            $httpStatus = $this->isRest ? ['status' => $refusal->getCode()] : $refusal->getCode();
            return new \WP_Error('comment_elements_pictures', esc_html($refusal->getMessage()), $httpStatus);
        }
        return WordLists::forHooks($verdict);
    }

    private function verdictOnDescriptions(array $data): string
    {
        $text = trim(implode("\n", array_map(static fn (Upload $upload): string => $upload->description(), $this->uploads)));
        if ($text === '' || WordLists::isExempt((int) ($data['user_id'] ?? 0), (int) $data['comment_post_ID'])) {
            return '1';
        }
        return WordLists::verdictOn(['comment_content' => $text] + $data + ['comment_author_IP' => '', 'comment_type' => 'comment']);
    }

    private function check(array $data, bool $isHeld): void
    {
        if (!Features::isOnFor((int) $data['comment_post_ID'], 'pictures')) {
            throw new Refusal(__('Pictures cannot be added here. Remove them, and send the comment again.', 'comment-elements'), 403);
        }
        if (count($this->uploads) > Upload::MAX_COUNT) {
            /* translators: %s: The number of pictures that are allowed. */
            throw new Refusal(sprintf(__('A comment can have at most %s pictures.', 'comment-elements'), Upload::MAX_COUNT), 400);
        }
        foreach ($this->uploads as $upload) {
            $upload->check();
        }
        /**
         * Filters how many comments with pictures may await moderation. This bounds what strangers can store on the server.
         *
         * @param int $limit
         */
        if ($isHeld && PictureMeta::countHeldComments() >= (int) apply_filters('comment_elements_held_pictures', self::MAX_HELD_COMMENTS)) {
            throw new Refusal(__('Too many pictures await moderation. Remove yours, or try again later.', 'comment-elements'), 429);
        }
        RateLimit::count('pictures', self::COMMENTS_PER_MINUTE);
    }

    private function store(array $data): void
    {
        $files = array_map(static fn (Upload $upload): string => Folder::newName($upload->type), $this->uploads);
        $this->pending = Folder::prepare() ? Pending::open($data, $files) : null;
        if (!$this->pending) {
            throw $this->uploads[0]->notSaved();
        }
        $pictures = [];
        foreach ($this->uploads as $index => $upload) {
            $size = Encoder::encode($upload, Folder::pathOf($files[$index]));
            $pictures[] = ['file' => $files[$index]] + $size + ['description' => $upload->description()];
        }
        if (!$this->pending->describe($pictures)) {
            throw $this->uploads[0]->notSaved();
        }
        // WordPress recounts, and so makes page caches purge, before any hook that could add the meta.
        $this->hasDeferredCounting = !wp_defer_comment_counting();
        wp_defer_comment_counting(true);
    }
}
