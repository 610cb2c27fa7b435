import hashlib
from typing import Self

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.db import models

from dam_portfolio.inventory.models.dam import Dam
from dam_portfolio.inventory.models.records import Inspection

MOST_BYTES = 15 * 2**20
MOST_PER_INSPECTION = 20
_SIGNATURES = (
    (0, b"\xff\xd8\xff", "image/jpeg", ".jpg"),
    (0, b"\x89PNG\r\n\x1a\n", "image/png", ".png"),
    (8, b"WEBP", "image/webp", ".webp"),
    (4, b"ftyphei", "image/heic", ".heic"),
    (0, b"%PDF-", "application/pdf", ".pdf"),
)


class Attachment(models.Model):
    """A photo or a PDF. It is kept in the database, so that it is saved and backed up with its inspection."""

    dam = models.ForeignKey(Dam, on_delete=models.CASCADE, related_name="attachments")
    inspection = models.ForeignKey(Inspection, null=True, on_delete=models.CASCADE, related_name="attachments")
    token = models.UUIDField(help_text="The form that it came with. It waits under this until the form is valid.")
    name = models.CharField(max_length=120)
    content_type = models.CharField(max_length=30)
    digest = models.CharField(max_length=64)
    content = models.BinaryField()
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["dam", "token", "digest"], name="unique_attachment")]

    def __str__(self) -> str:
        return f"attachment “{self.name}”"

    @classmethod
    def from_upload(cls, file: UploadedFile) -> Self:
        """The type comes from the content, and the name is made to agree with it."""
        if (file.size or 0) > MOST_BYTES:
            raise ValidationError(f"{file.name} is larger than {MOST_BYTES // 2**20} MB.".replace("%", "%%"))
        content = file.read()
        for offset, signature, content_type, suffix in _SIGNATURES:
            if content.startswith(signature, offset):
                stem = "".join(filter(str.isprintable, str(file.name).rpartition(".")[0] or str(file.name)))[:100]
                digest = hashlib.sha256(content).hexdigest()
                return cls(name=stem + suffix, content_type=content_type, digest=digest, content=content)
        raise ValidationError(f"{file.name} is not a JPEG, PNG, WebP or HEIC photo, or a PDF.".replace("%", "%%"))
